import type { Attachment } from "svelte/attachments";

const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

export const rowBoxes = (table: Element): HTMLInputElement[] => [
  ...table.querySelectorAll<HTMLInputElement>("input[data-key]"),
];

/** While the focus is in a row, the arrows move between the rows' checkboxes, and a letter acts on the row's key. */
export function rowKeys(letters: Readonly<Record<string, (key: string) => void>>): Attachment<HTMLElement> {
  return (table) => {
    function onkeydown(event: KeyboardEvent): void {
      const row = event.target instanceof Element ? event.target.closest("tr") : null;
      const [box] = row ? rowBoxes(row) : [];
      const [step, action] = [STEPS[event.key], letters[event.key.toLowerCase()]];
      if (!box || event.ctrlKey || event.metaKey || event.altKey || !(step || action)) return;
      event.preventDefault();
      const boxes = rowBoxes(table);
      if (step) boxes[boxes.indexOf(box) + step]?.focus();
      // A key that is held down must not decide row after row.
      else if (!event.repeat) action?.(box.dataset.key!);
    }
    table.addEventListener("keydown", onkeydown);
    return () => table.removeEventListener("keydown", onkeydown);
  };
}

/** For a search box inside a form: Enter there must not keep an import or save a dialog. */
export function ignoreEnter(event: KeyboardEvent): void {
  if (event.key === "Enter") event.preventDefault();
}

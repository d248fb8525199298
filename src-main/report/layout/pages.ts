import { stack } from "./blocks.ts";
import type { Block } from "./blocks.ts";

/** Fills pages that each have `room` for blocks. */
export function paginate(blocks: readonly Block[], room: number): Block[] {
  const pages: Block[] = [];
  let page: Block[] = [];
  let used = 0;
  for (const run of unbreakableRuns(blocks)) {
    const { height } = stack(run);
    const openTable = page.at(-1)?.wrapper;
    const added = openTable && openTable === run[0]?.wrapper ? height - openTable.height : height;
    if (page.length > 0 && used + added > room) {
      pages.push(stack(page));
      page = [];
    }
    used = page.length === 0 ? height : used + added;
    page.push(...run);
  }
  return [...pages, stack(page)];
}

function unbreakableRuns(blocks: readonly Block[]): Block[][] {
  const runs: Block[][] = [];
  blocks.forEach((block, index) => {
    if (blocks[index - 1]?.keepWithNext) runs.at(-1)?.push(block);
    else runs.push([block]);
  });
  return runs;
}

/** One page, in the first of `settings` that fits. Should none fit, the last runs on, so that nothing is lost. */
export function fitPage<Setting>(
  settings: readonly Setting[],
  layOut: (setting: Setting) => readonly Block[],
  room: number,
): Block[] {
  let pages: Block[] = [];
  for (const setting of settings) {
    pages = paginate(layOut(setting), room);
    if (pages.length === 1) break;
  }
  return pages;
}

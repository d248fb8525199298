import { maxBy } from "../../collections.ts";
import type { Notes } from "../../notes.ts";
import { quoted } from "../../words.ts";
import { numberIn } from "../figures.ts";
import type { Cell, Report } from "../page.ts";
import { kindOf } from "../wording.ts";
import type { CountLine } from "./runs.ts";

interface Share {
  readonly row: CountLine;
  readonly votes: number;
  readonly percent: Cell | undefined;
}

/** The votes and percentages of one contest in one precinct. */
export interface Shares {
  readonly contest: string;
  readonly precinct: string;
  readonly tallies: readonly Share[];
}

/** The last printed digit may be rounded or cut off. */
const slackIn = ({ text }: Cell): number => 10 ** -Math.min(2, /\.(\d+)/.exec(text)?.[1]?.length ?? 0);

/** The leader, and a candidate who is out of proportion to them if there is one. Null where there is nothing to compare. */
function compare({ tallies }: Shares): { leader: Share; odd: Share | undefined } | null {
  const printed = tallies.flatMap(({ percent, ...share }) =>
    percent && numberIn(percent) >= 0 && kindOf(share.row.label) === "candidate" ? { ...share, percent } : [],
  );
  const leader = maxBy(printed, ({ votes }) => votes);
  if (!leader || leader.votes === 0 || printed.length < 2) return null;
  const perVote = numberIn(leader.percent) / leader.votes;
  const isOdd = ({ votes, percent }: (typeof printed)[number]): boolean =>
    Math.abs(votes * perVote - numberIn(percent)) > slackIn(percent) + slackIn(leader.percent);
  return { leader, odd: printed.find(isOdd) };
}

/**
 * A block's percentages are of one whole, so they show a misread count where no total is printed. If they fit
 * in few blocks, they are of something else, and show nothing.
 */
export function checkPercentages(blocks: readonly Shares[], notes: Notes, locate: Report["locate"]): void {
  const compared = blocks.flatMap((block) => {
    const outcome = compare(block);
    return outcome ? { ...block, ...outcome } : [];
  });
  if (compared.filter(({ odd }) => odd).length > compared.length / 2) return;
  for (const { contest, precinct, leader, odd } of compared) {
    notes.check(!odd, () => ({
      where: locate((odd ?? leader).row.line.place),
      contest,
      message: `${contest}: in ${quoted(precinct)}, the votes of ${quoted(odd?.row.label ?? "")} and ${quoted(leader.row.label)} do not fit the percentages printed beside them.`,
    }));
  }
}

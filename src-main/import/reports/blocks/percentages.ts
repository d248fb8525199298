import { maxBy } from "../../collections.ts";
import type { Notes } from "../../notes.ts";
import { quoted } from "../../words.ts";
import { numberIn } from "../figures.ts";
import type { Cell, Report } from "../page.ts";
import { kindOf } from "../wording.ts";
import type { Tally } from "./tallies.ts";

/** The votes and percentages of one contest in one precinct. */
export interface Shares {
  readonly contest: string;
  readonly precinct: string;
  readonly tallies: readonly Tally[];
}

/** The last printed digit may be rounded or cut off. */
const slackIn = ({ text }: Cell): number => 10 ** -Math.min(2, /\.(\d+)/.exec(text)?.[1]?.length ?? 0);

/** The leader, and a candidate who is out of proportion to them if there is one. Null where there is nothing to compare. */
function compare({ tallies }: Shares): { leader: Tally; odd: Tally | undefined } | null {
  const printed = tallies.filter(
    ({ row, percent }) => percent && numberIn(percent) >= 0 && kindOf(row.label) === "candidate",
  );
  const leader = maxBy(printed, ({ votes }) => votes);
  const share = leader?.percent;
  if (!share || leader.votes === 0 || printed.length < 2) return null;
  const isOdd = ({ votes, percent = share }: Tally): boolean =>
    Math.abs((votes * numberIn(share)) / leader.votes - numberIn(percent)) >
    slackIn(percent) + slackIn(share);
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
    if (!odd) {
      notes.agree(contest);
      continue;
    }
    const message = `${contest}: in ${quoted(precinct)}, the votes of ${quoted(odd.row.label)} and ${quoted(leader.row.label)} do not fit the percentages printed beside them.`;
    notes.contradict({ where: locate(odd.row.line.place), message, contest, votes: leader.votes });
  }
}

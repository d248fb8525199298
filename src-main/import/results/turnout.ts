import { cached, groupBy } from "../collections.ts";
import { plain } from "../words.ts";
import { isPseudoContest, modeOf } from "./labels.ts";
import type { Choice, RawContest, Unit } from "./raw-contests.ts";

const BALLOTS =
  /^(total )?((ballots|times|voters) cast|times counted|poll ?book)( totals?)?( ballots cast)?$/;
const VOTERS = /^(total |active )?(reg|regist\w+|eligible) ?voters?( total)?( voters)?$/;

/** What a file says of each unit, apart from its votes. */
export interface Turnout {
  readonly voters: ReadonlyMap<Unit, number>;
  readonly ballots: ReadonlyMap<Unit, number>;
}

export const countsBallots = ({ kind, name }: Pick<Choice, "kind" | "name">): boolean =>
  kind === "turnout" && BALLOTS.test(plain(name));

/** The largest figure that the file gives each unit under such a label. */
function largestByUnit(contests: readonly RawContest[], label: RegExp): Map<Unit, number> {
  const largest = new Map<Unit, number>();
  const modes = new Map<string, boolean>();
  const isWhole = (mode: string): boolean =>
    cached(modes, mode, () => mode === "" || modeOf(mode) === "total");
  for (const { office, choices, entries } of contests) {
    const isOwnOffice = isPseudoContest(office) && label.test(plain(office));
    const wanted = new Set(
      choices.filter(({ kind, name }) => isOwnOffice || (kind === "turnout" && label.test(plain(name)))),
    );
    if (wanted.size === 0) continue;
    const own = entries.filter(({ choice }) => wanted.has(choice));
    for (const [unit, some] of groupBy(own, (entry) => entry.unit)) {
      const wholes = some.filter(({ mode }) => isWhole(mode));
      const figure = (wholes.length > 0 ? wholes : some).reduce((total, { votes }) => total + votes, 0);
      largest.set(unit, Math.max(largest.get(unit) ?? 0, figure));
    }
  }
  return largest;
}

export function findTurnout(contests: readonly RawContest[]): Turnout {
  return { voters: largestByUnit(contests, VOTERS), ballots: largestByUnit(contests, BALLOTS) };
}

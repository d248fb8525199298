import { groupBy } from "../collections.ts";
import { plain } from "../words.ts";
import { isPlaceless, modeOf } from "./labels.ts";
import type { RawContests, Unit } from "./raw-contests.ts";
import type { Turnout } from "./turnout.ts";

/** Registration on the day can pass 100%, but not by this much in a unit of any size. */
const MAX_TURNOUT = 1.5;
const FEWEST_BALLOTS = 500;
const FEWEST_ALIKE = 3;

const wordsOf = ({ name }: Unit): string[] => plain(name).replace(/\d+/g, "0").split(" ");

/** Units that hold other units' voters: they have votes but nobody registered, or far too few. */
function poolsByNumbers({ units, contests }: RawContests, { voters, ballots }: Turnout): Unit[] {
  const known = units.filter((unit) => !unit.isTotal && voters.has(unit));
  const registered = known.filter((unit) => (voters.get(unit) ?? 0) > 0);
  if (registered.length <= known.length / 2) return [];
  const isOverfull = (unit: Unit): boolean =>
    (ballots.get(unit) ?? 0) > Math.max(FEWEST_BALLOTS, MAX_TURNOUT * (voters.get(unit) ?? 0));
  const doubtful = known.filter((unit) => voters.get(unit) === 0 || isOverfull(unit));
  if (doubtful.length === 0) return [];
  const voted = new Set<Unit>();
  for (const { entries } of contests) for (const { unit, votes } of entries) if (votes > 0) voted.add(unit);
  const ordinary = registered.filter((unit) => !isOverfull(unit));
  const ordinaryWords = new Set(ordinary.flatMap(wordsOf));
  // A precinct that lies partly in another county has no voters here, but is numbered like the rest.
  const isNumberedLikeOthers = (unit: Unit): boolean => {
    const words = wordsOf(unit);
    const at = words.findIndex((word) => word.includes("0"));
    return at >= 0 && ordinaryWords.has(words[Math.max(0, at - 1)] ?? "");
  };
  const unlike = doubtful.filter((unit) => !isNumberedLikeOthers(unit));
  // An empty pool is known by ending as several others do, and as no precinct does.
  return [...groupBy(unlike, (unit) => wordsOf(unit).at(-1) ?? "")].flatMap(([word, alike]) =>
    alike.length >= FEWEST_ALIKE && !ordinaryWords.has(word)
      ? alike
      : alike.filter((unit) => voted.has(unit)),
  );
}

/** "Oak 1 AV" beside "Oak 1" holds that precinct's absentee ballots. */
function twinsByMode(units: readonly Unit[]): Unit[] {
  const known = new Set(units.map(({ county, name }) => `${county}\0${name}`));
  return units.filter(({ county, name }) => {
    const [, base, suffix = ""] = /^(.*?)[ (_-]+([a-z]{2,8})\)?$/i.exec(name.slice(0, 200)) ?? [];
    return known.has(`${county}\0${base}`) && ["mail", "early"].includes(modeOf(suffix) ?? "");
  });
}

/** The units where nobody votes on election day, such as an absentee "precinct". */
export function findPools(raw: RawContests, turnout: Turnout): Set<Unit> {
  const named = raw.units.filter((unit) => unit.placeless || unit.name === "" || isPlaceless(unit.name));
  return new Set([...named, ...twinsByMode(raw.units), ...poolsByNumbers(raw, turnout)]);
}

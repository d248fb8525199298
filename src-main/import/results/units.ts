import { cached, groupBy } from "../collections.ts";
import type { Notes } from "../notes.ts";
import { quoted, withoutLeadingZeros } from "../words.ts";
import { isPlaceless } from "./labels.ts";
import type { RawContest, RawContests, Unit } from "./raw-contests.ts";

/** Units that give different counts for the same thing, and so cannot be one precinct. */
function clashingUnits(contests: readonly RawContest[], firstSpelling: ReadonlyMap<Unit, Unit>): Set<Unit> {
  const clashing = new Set<Unit>();
  for (const contest of contests) {
    const seen = new Map<string, Unit>();
    for (const { unit, choice, mode } of contest.entries) {
      const first = firstSpelling.get(unit);
      if (!first) continue;
      const key = `${first.id} ${choice.id} ${mode}`;
      if ((seen.get(key) ?? unit) !== unit) clashing.add(first);
      seen.set(key, unit);
    }
  }
  return clashing;
}

/** "Ward 02" and "Ward 2" are one precinct, unless the file gives each its own count for one candidate. */
export function joinZeroPaddedUnits({ units, contests }: RawContests, notes: Notes): void {
  const firstSpelling = new Map<Unit, Unit>();
  const keyOf = (unit: Unit): string => `${unit.county}\0${withoutLeadingZeros(unit.name.toLowerCase())}`;
  for (const group of groupBy(units, keyOf).values()) {
    if (group.length > 1) for (const unit of group) firstSpelling.set(unit, group[0]);
  }
  if (firstSpelling.size === 0) return;
  const clashing = clashingUnits(contests, firstSpelling);
  for (const [unit, first] of firstSpelling) {
    if (!clashing.has(first)) continue;
    firstSpelling.delete(unit);
    if (unit === first) continue;
    const message = `${quoted(first.name)} and ${quoted(unit.name)} each have their own counts, and were kept as two precincts.`;
    notes.problem("pair of like names", "", message);
  }
  for (const contest of contests) {
    for (const entry of contest.entries) entry.unit = firstSpelling.get(entry.unit) ?? entry.unit;
  }
}

/** Drops the town or code from names, where the precinct's own column tells all of them apart. */
export function shortenUnitNames({ units }: RawContests): void {
  const places = units.filter((unit) => unit.name !== "" && !unit.isTotal);
  const distinct = new Set(places.map((unit) => `${unit.county}\0${unit.shortName.toLowerCase()}`));
  if (distinct.size < places.length || places.some((unit) => unit.shortName === "")) return;
  for (const unit of places)
    if (isPlaceless(unit.name) === isPlaceless(unit.shortName)) unit.name = unit.shortName;
}

/** A file whose precinct column is blank throughout reports by county. */
export function nameUnitsByCounty({ units }: RawContests): void {
  if (units.every((unit) => unit.name === "")) for (const unit of units) unit.name = unit.county ?? "";
}

/** A table may write "Total" under each town. Those rows have one label, but each is a total of its own. */
export function separateTotalRows({ entries }: RawContest, { units }: RawContests): void {
  const timesSeen = new Map<string, number>();
  const twins = new Map<string, Unit>();
  for (const entry of entries) {
    const { unit, choice, mode, part } = entry;
    if (!unit.isTotal) continue;
    const key = `${unit.id} ${choice.id} ${mode} ${part}`;
    const times = timesSeen.get(key) ?? 0;
    timesSeen.set(key, times + 1);
    if (times === 0) continue;
    entry.unit = cached(twins, `${unit.id} ${times}`, () => {
      const twin = { ...unit, id: units.length };
      units.push(twin);
      return twin;
    });
  }
}

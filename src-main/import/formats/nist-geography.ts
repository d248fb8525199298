import { cached, groupBy } from "../collections.ts";
import { IMPORT_LIMITS, refuseTooMany } from "../limits.ts";
import type { NistUnit } from "./nist-document.ts";

const PART_TYPES = ["split-precinct", "ballot-batch", "ballot-style-area"];
const SMALL_TYPES = [
  "precinct",
  "combined-precinct",
  "polling-place",
  "vote-center",
  "drop-box",
  ...PART_TYPES,
];
const WIDE_TYPES = /^(country|state.*|county.*|congressional|judicial)$/;
const MAX_ANCESTORS = 16 * IMPORT_LIMITS.nesting;

/** How a report's units contain one another. */
export class Geography {
  readonly #units: Map<string, NistUnit>;
  readonly #parents = new Map<string, string[]>();
  readonly #ancestors = new Map<string, string[]>();
  readonly #namesakes: Map<string, NistUnit[]>;

  constructor(units: readonly NistUnit[]) {
    this.#units = new Map(units.map((unit) => [unit["@id"], unit]));
    for (const unit of units) {
      for (const child of unit.ComposingGpUnitIds) cached(this.#parents, child, () => []).push(unit["@id"]);
    }
    const precincts = units.filter((unit) => this.isSmall(unit["@id"]));
    this.#namesakes = groupBy(precincts, (unit) => `${this.county(unit["@id"])}\0${unit.Name}`);
  }

  has(id: string): boolean {
    return this.#units.has(id);
  }

  /** Nearest first. */
  ancestors(id: string): readonly string[] {
    return cached(this.#ancestors, id, () => {
      const found = new Set([id]);
      for (const member of found) {
        for (const parent of this.#parents.get(member) ?? []) found.add(parent);
        refuseTooMany("reporting units around one precinct", found.size, MAX_ANCESTORS);
      }
      return [...found].slice(1);
    });
  }

  /** The precinct that a split, a batch or a device belongs to; any other unit is its own. */
  precinct(id: string): string {
    const isPart =
      PART_TYPES.includes(this.#type(id)) || this.#units.get(id)?.["@type"].endsWith("ReportingDevice");
    return (
      (isPart &&
        this.ancestors(id).find(
          (parent) => this.isSmall(parent) && !PART_TYPES.includes(this.#type(parent)),
        )) ||
      id
    );
  }

  isSmall(id: string): boolean {
    return SMALL_TYPES.includes(this.#type(id));
  }

  isWide(id: string): boolean {
    return WIDE_TYPES.test(this.#type(id));
  }

  isPlaceless(id: string): boolean {
    return ["drop-box", "ballot-batch"].includes(this.#type(id));
  }

  county(id: string): string {
    const county = this.ancestors(id).find((parent) => this.#type(parent) === "county");
    return this.#units.get(county ?? "")?.Name ?? "";
  }

  name(id: string): string {
    const unit = this.#units.get(id);
    if (!unit?.Name) return unit?.Number || id;
    const isShared = (this.#namesakes.get(`${this.county(id)}\0${unit.Name}`)?.length ?? 0) > 1;
    return isShared ? `${unit.Name} (${unit.Number || id})` : unit.Name;
  }

  #type(id: string): string {
    return this.#units.get(id)?.Type ?? "";
  }
}

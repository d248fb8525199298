import type { PrecinctName } from "../types.ts";

/** A precinct, with whatever its file offers beside the name. */
export interface MatchPrecinct extends PrecinctName {
  /** One contest's votes by candidate. The two lists may have different contests. */
  readonly votes?: readonly number[];
  /** For a precinct outside that contest. By default, the sum of `votes`. */
  readonly voters?: number;
}

/**
 * Why a precinct is left for review. `changed`: its name stayed, and the votes say that its area did not.
 * `proposed`: its place in the file and its votes agree with its first suggestion, and its name does not.
 */
export type ReviewReason = "changed" | "proposed" | "unsure";

export interface Unmatched {
  readonly from: number;
  readonly reason: ReviewReason;
  /** The likeliest counterparts first. */
  readonly suggestions: readonly number[];
  /** How many of the first suggestions to offer: several where it was evidently split, and none for a mere guess. */
  readonly parts: number;
  /** The precinct that its name alone would have paired it with. */
  readonly namesake: number | null;
}

/** Indexes into the two lists given to `matchPrecincts`. */
export interface Matching {
  /** One to one. The names support each, and the votes do not deny it. */
  readonly pairs: readonly (readonly [from: number, to: number])[];
  /** Every other `from`. */
  readonly unmatched: readonly Unmatched[];
}

/** A precinct's name, taken apart. */
export interface Name {
  readonly written: string;
  /** As written, without punctuation. */
  readonly spaced: string;
  /** Without its code, or anything that only parts words. */
  readonly squashed: string;
  /** A serial number before or after the name, as in "1107 - Oak Ward 1". */
  readonly code: string;
  readonly words: readonly string[];
  /** The words run together. */
  readonly stem: string;
  /** Township, borough, city or village. "Union City Borough" has two. */
  readonly kinds: readonly string[];
  /** Numbers and single letters, with the ward's first. */
  readonly marks: readonly string[];
  /** The words written with a full stop. */
  readonly shortWords: readonly string[];
  /** The numbers run together as written, so that "01-02" can meet "0102". */
  readonly digits: string;
  /** Everything but the code, in order. */
  readonly text: string;
  /** As long as its file allows, so that its end may be missing. */
  readonly isCut: boolean;
}

/** A precinct of one county in one file, as the matcher sees it. */
export interface Entry extends Name {
  /** In the list given to `matchPrecincts`. */
  readonly index: number;
  /** The code that the file gives apart from the name. */
  readonly statedCode: string;
  /** How many of the file's names have the same words and kinds. */
  readonly townSize: number;
  /** Whether only its code tells it from another name in the file. */
  readonly needsCode: boolean;
  /** The position of the one mark that tells apart all of its town's precincts, where there is such a mark. */
  readonly keyMark: number | null;
  /** Named as a pool of ballots may be. A pool covers no ground, so its votes cannot show that it was redrawn. */
  readonly mayBePool: boolean;
  /** Zero where the file does not say. */
  readonly voters: number;
  readonly votes: readonly number[];
}

export interface Pair {
  readonly from: Entry;
  readonly to: Entry;
}

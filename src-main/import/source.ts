import type { PlaceRow } from "./places/buildings.ts";
import type { Column } from "./types.ts";

export interface TextFile {
  readonly name: string;
  /** UTF-8. */
  readonly text: Buffer;
  readonly onProgress: (share: number) => void;
}

/** What a file turned out to be. Its counts are in `Sink.raw`. */
export interface Found {
  readonly format: string;
  readonly date: string | null;
  readonly columns?: readonly Column[];
  readonly placeRows?: readonly PlaceRow[];
}

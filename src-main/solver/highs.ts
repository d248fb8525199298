import highsLoader, { type Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** The HiGHS runtime, loaded once. Its models hold native memory, so each must be disposed. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= highsLoader());
}

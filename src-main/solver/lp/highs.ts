import highsLoader, { type Highs, type Model, type ModelStatusCode } from "highs";
import { type Deadline, secondsLeft } from "../model/work-limit.ts";

let loading: Promise<Highs> | undefined;

/** The HiGHS runtime, loaded once. Its models hold native memory, so each must be disposed. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= highsLoader());
}

/** Solves a model. A failure comes back as its status, not as an exception. */
export function runUntil(model: Model, deadline: Deadline): ModelStatusCode {
  // HiGHS holds its time limit against a clock that runs on from one solve to the next.
  model.zeroAllClocks();
  model.options.set("time_limit", Math.min(secondsLeft(deadline), 1e9));
  model.raw.run();
  return model.getModelStatus();
}

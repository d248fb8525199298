import { traceOf } from "../../src-main/error-trace.ts";
import { JOBS } from "../../src-main/jobs/jobs.ts";
import { Refusal } from "../../src-main/refusal.ts";

/** Runs the real jobs in this process, for tests that start too many for a process each, or that set the clock. */
export function inlineWorker() {
  let deliver;
  return {
    onMessage: (listener) => (deliver = listener),
    onExit() {},
    kill() {},
    async post(request) {
      const { kind, input } = structuredClone(request);
      try {
        deliver({ type: "done", output: structuredClone(await JOBS[kind](input, () => {})) });
      } catch (error) {
        deliver(
          error instanceof Refusal
            ? { type: "refused", message: error.message }
            : { type: "failed", trace: traceOf(error) },
        );
      }
    },
  };
}

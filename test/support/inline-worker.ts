import { traceOf } from "../../src-main/error-trace.ts";
import { sha256 } from "../../src-main/hash.ts";
import { JOBS } from "../../src-main/jobs/jobs.ts";
import { Refusal } from "../../src-main/refusal.ts";

const schedules = new Map();

/** The same inputs are solved once, which is most of what a test of later steps would wait for. */
function perform({ kind, input }) {
  if (kind !== "schedule") return JOBS[kind](input, () => {});
  const key = sha256(JSON.stringify(input));
  if (!schedules.has(key))
    schedules.set(
      key,
      JOBS.schedule(input, () => {}),
    );
  return schedules.get(key);
}

/** Runs the real jobs in this process, for tests that start too many for a process each, or that set the clock. */
export function inlineWorker() {
  let deliver;
  return {
    onMessage: (listener) => (deliver = listener),
    onExit() {},
    kill() {},
    async post(request) {
      try {
        deliver({ type: "done", output: structuredClone(await perform(structuredClone(request))) });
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

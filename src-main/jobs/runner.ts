import { RemoteError } from "../error-trace.ts";
import { Refusal } from "../refusal.ts";
import type { Progress } from "./jobs.ts";
import type { JobInput, JobKind, JobMessage, JobOutput } from "./messages.ts";
import type { WorkerProcess } from "./port.ts";

export type JobEnd<Kind extends JobKind> =
  | { readonly stopped: false; readonly output: JobOutput<Kind> }
  /** `kept` is the last progress, where the user asked to keep the best so far. */
  | { readonly stopped: true; readonly kept: Progress | null };

const CRASHED =
  "The calculation stopped unexpectedly. The computer may have run out of memory. Nothing saved was lost: close other programs and try again.";

/** Runs one job at a time, each in a new process, so that stopping it or its crash costs nothing else. */
export class JobRunner {
  readonly #spawn: () => WorkerProcess;
  #running: { progress: Progress; stop(keep: boolean): void } | null = null;

  constructor(spawn: () => WorkerProcess) {
    this.#spawn = spawn;
  }

  get progress(): Progress | null {
    return this.#running?.progress ?? null;
  }

  stop(keep: boolean): void {
    this.#running?.stop(keep);
  }

  run<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>): Promise<JobEnd<Kind>> {
    if (this.#running) throw new Refusal("Pollwarden is still busy. Wait for it to finish, or cancel.");
    const worker = this.#spawn();
    return new Promise<JobEnd<Kind>>((resolve, reject) => {
      const job = {
        progress: { stage: "Starting", share: 0, bounds: null, draft: null } as Progress,
        stop: (keep: boolean) => resolve({ stopped: true, kept: keep ? job.progress : null }),
      };
      this.#running = job;
      worker.onExit(() => reject(new Refusal(CRASHED)));
      worker.onMessage((received) => {
        // The other end is our own worker, so its messages need no parsing.
        const message = received as JobMessage<Kind>;
        if (message.type === "progress") job.progress = message.progress;
        else if (message.type === "done") resolve({ stopped: false, output: message.output });
        else
          reject(message.type === "refused" ? new Refusal(message.message) : new RemoteError(message.trace));
      });
      worker.post({ kind, input });
    }).finally(() => {
      this.#running = null;
      worker.kill();
    });
  }
}

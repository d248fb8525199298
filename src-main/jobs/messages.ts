import type { ErrorTrace } from "../error-trace.ts";
import type { JOBS, Progress } from "./jobs.ts";

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobOutput<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;

/** A worker gets one request, answers it, and is ended. */
export interface JobRequest<Kind extends JobKind = JobKind> {
  readonly kind: Kind;
  readonly input: JobInput<Kind>;
}

export type JobMessage<Kind extends JobKind = JobKind> =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "done"; readonly output: JobOutput<Kind> }
  | { readonly type: "refused"; readonly message: string }
  | { readonly type: "failed"; readonly trace: ErrorTrace };

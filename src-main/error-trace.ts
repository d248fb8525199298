/** Where an error arose. It leaves out the message, which can quote a seed or a deployment. */
export interface ErrorTrace {
  readonly name: string;
  readonly frames: readonly string[];
}

const LONGEST_FRAME = 300;

/** A bug in another process, with the trace that came from there. */
export class RemoteError extends Error {
  readonly trace: ErrorTrace;

  constructor(trace: ErrorTrace) {
    super(trace.name);
    this.trace = trace;
  }
}

export function traceOf(error: unknown): ErrorTrace {
  if (error instanceof RemoteError) return error.trace;
  if (!(error instanceof Error)) return { name: `Thrown ${typeof error}`, frames: [] };
  const stack = error.stack ?? "";
  const frames = stack.slice(stack.indexOf(error.message) + error.message.length).split("\n");
  return {
    name: "code" in error ? `${error.name} ${String(error.code)}` : error.name,
    frames: frames.filter((line) => /^\s+at /.test(line)).map((line) => line.trim().slice(0, LONGEST_FRAME)),
  };
}

/** A process that runs jobs/worker.ts. Messages cross by structured clone. */
export interface WorkerProcess {
  post(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** Called once, however the process ends. */
  onExit(listener: () => void): void;
  kill(): void;
}

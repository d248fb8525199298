import { fork, type Serializable } from "node:child_process";
import type { WorkerProcess } from "./port.ts";

/** The worker as a Node child process, for hosts without Electron. */
export function forkWorker(entry: string): WorkerProcess {
  // Its output is dropped: an uncaught error in HiGHS prints pages of minified source.
  const child = fork(entry, { serialization: "advanced", stdio: ["ignore", "ignore", "ignore", "ipc"] });
  return {
    // A message fails only when the process has gone, which onExit reports.
    post: (message) => void child.send(message as Serializable, () => {}),
    onMessage: (listener) => void child.on("message", listener),
    onExit: (listener) => {
      void new Promise((ended) => child.once("exit", ended).once("error", ended)).then(listener);
    },
    kill: () => void child.kill("SIGKILL"),
  };
}

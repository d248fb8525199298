import { utilityProcess } from "electron";
import type { WorkerProcess } from "../../jobs/port.ts";

export function utilityWorker(entry: string): WorkerProcess {
  const child = utilityProcess.fork(entry, [], { serviceName: "Pollwarden worker", stdio: "ignore" });
  // Running out of memory is an error event, which would throw here if unheard. The exit follows it.
  child.on("error", () => {});
  return {
    post: (message) => child.postMessage(message),
    onMessage: (listener) => void child.on("message", listener),
    onExit: (listener) => void child.once("exit", () => listener()),
    kill: () => {
      // It cannot be ended until it has started.
      if (!child.kill()) child.once("spawn", () => child.kill());
    },
  };
}

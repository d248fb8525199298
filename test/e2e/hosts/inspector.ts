import { once } from "node:events";

/** Evaluates code in a Node process that was started with --inspect. */
export async function connectInspector(url: string) {
  const socket = new WebSocket(url);
  await once(socket, "open");
  const waiting = new Map<number, PromiseWithResolvers<unknown>>();
  socket.onclose = () => waiting.forEach(({ reject }) => reject(new Error("The process has ended.")));
  socket.onmessage = ({ data }) => {
    const { id, result, error } = JSON.parse(data);
    const fault = error?.message ?? result?.exceptionDetails?.exception.description;
    if (fault) waiting.get(id)?.reject(new Error(fault));
    else waiting.get(id)?.resolve(result.result.value);
  };
  return {
    evaluate(code: string) {
      const id = waiting.size;
      waiting.set(id, Promise.withResolvers());
      // The inspector interrupts whatever is running, so the code waits for a turn of its own.
      const expression = `new Promise((turn) => setTimeout(turn)).then(() => ${code})`;
      const params = { expression, awaitPromise: true, returnByValue: true };
      socket.send(JSON.stringify({ id, method: "Runtime.evaluate", params }));
      return waiting.get(id)!.promise;
    },
    close: () => socket.close(),
  };
}

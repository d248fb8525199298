import type { Api } from "../../src-main/app/api.ts";
import type { Outcome } from "../../src-main/app/host.ts";
import { bridge } from "../bridge/bridge.ts";

type Client = {
  readonly [Name in keyof Api]: (...args: Parameters<Api[Name]>) => Promise<Awaited<ReturnType<Api[Name]>>>;
};

/** The workspace on this page was closed, or another was opened. */
export class NotOpen extends Error {}

/** Turns a refusal into an exception, which the form or the action that made the call shows. */
export function valueOf<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new (outcome.notOpen ? NotOpen : Error)(outcome.message);
  return outcome.value;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const api = new Proxy({} as Client, {
  // The round trip strips Svelte's proxies, which cannot cross to another process.
  get: (_, name) => async (args: unknown) =>
    valueOf(await bridge.call(String(name), JSON.parse(JSON.stringify(args ?? null)))),
});

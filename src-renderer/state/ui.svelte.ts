import { untrack } from "svelte";
import type { ExportedFile } from "../../src-main/app/host.ts";
import { bridge } from "../bridge/bridge.ts";
import { messageOf, NotOpen, valueOf } from "./api.ts";

export const STEPS = [
  { id: "election", label: "Election" },
  { id: "places", label: "Polling places" },
  { id: "results", label: "Past results" },
  { id: "resources", label: "Resources" },
  { id: "schedule", label: "Schedule" },
  { id: "deployments", label: "Deployments" },
  { id: "reports", label: "Reports" },
  { id: "log", label: "Log" },
] as const;

export type ScreenId = (typeof STEPS)[number]["id"] | "help";

interface Question {
  readonly title: string;
  readonly text: string;
  /** The label of the button that goes ahead. */
  readonly action: string;
  readonly run: () => Promise<unknown>;
}

class Ui {
  screen = $state<ScreenId>("election");
  resultsTab = $state<"files" | "matching" | "forecast">("files");
  dialog = $state<"new" | "open" | "restore" | "operator" | null>(null);
  question = $state.raw<Question | null>(null);
  notice = $state.raw<{ readonly text: string; readonly failed: boolean } | null>(null);
  /** Counts changes to the workspace; every query reloads when it moves. */
  revision = $state(0);
  /** Reloads the session alone. */
  sessionRevision = $state(0);
  /** What Print in the menu does on this screen. */
  print: (() => void) | null = null;
}

export const ui = new Ui();

export function go(screen: ScreenId): void {
  ui.screen = screen;
  ui.notice = null;
}

export function tell(text: string): void {
  ui.notice = { text, failed: false };
}

export function showFailure(error: unknown): void {
  ui.notice = { text: messageOf(error), failed: true };
}

/** Does something from a button: shows its refusal, if any, and reloads what is on screen. */
export async function act(work: () => Promise<unknown>): Promise<void> {
  ui.notice = null;
  await work().catch(showFailure);
  ui.revision++;
}

export function download(make: () => Promise<ExportedFile>): Promise<void> {
  return act(async () => {
    const file = await make();
    if (valueOf(await bridge.saveFile(file))) tell(`Exported ${file.name}.`);
  });
}

/** Loads now, and again whenever the workspace or any state that `load` reads changes. */
export function query<T>(load: () => Promise<T>): { readonly value: T | undefined } {
  let value = $state.raw<T>();
  $effect(() => {
    void ui.revision;
    let current = true;
    load().then(
      (loaded) => current && (value = loaded),
      (error) => {
        // A screen whose workspace has gone is no failure: it is about to make way for the next.
        if (error instanceof NotOpen) ui.sessionRevision++;
        else if (current) showFailure(error);
      },
    );
    return () => (current = false);
  });
  return {
    get value() {
      return value;
    },
  };
}

type Editable<T> = { -readonly [Key in keyof T]: Editable<T[Key]> };

/** A form's own copy of its starting values. */
export function draftOf<T>(read: () => T): Editable<T> {
  return untrack(() => JSON.parse(JSON.stringify(read())));
}

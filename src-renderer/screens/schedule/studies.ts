import { SvelteMap } from "svelte/reactivity";
import type { BacktestView } from "../../../src-main/app/methods/studies.ts";
import type { TeamsNeeded } from "../../../src-main/forecast/types.ts";

// By schedule and day. They live here so that a long study outlasts a visit to another screen.
export const teamsStudies = new SvelteMap<string, TeamsNeeded & { readonly targetRisk: number }>();
export const backtests = new SvelteMap<string, BacktestView>();

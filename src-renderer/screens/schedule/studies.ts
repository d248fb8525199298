import { SvelteMap } from "svelte/reactivity";
import type { BacktestView, TeamsNeededView } from "../../../src-main/app/methods/studies.ts";

// By schedule. They live here so that a long study outlasts a visit to another screen.
export const teamsStudies = new SvelteMap<string, TeamsNeededView & { readonly targetRisk: number }>();
export const backtests = new SvelteMap<string, BacktestView>();

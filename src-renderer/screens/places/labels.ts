import type { PlaceKind, PlaceRule } from "../../../src-main/geography/places.ts";

export const KIND_LABELS: Readonly<Record<PlaceKind, string>> = {
  precinct: "Election day",
  early: "Early voting",
  centre: "Vote center",
};

export const RULE_OPTIONS: readonly (readonly [PlaceRule | null, string])[] = [
  [null, "By schedule"],
  ["always", "Always"],
  ["never", "Never"],
];

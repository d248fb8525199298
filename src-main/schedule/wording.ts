import type { ContestOutlook, ProtectedShare } from "../forecast/types.ts";

/** Decided inside the county; in a wider district whose other votes are in the forecast; or beyond the forecast. */
export const SCOPES = ["county", "district", "stand-in"] as const;
export type Scope = (typeof SCOPES)[number];

/** How reports speak of a contest. It changes no figure, so it is no part of a schedule. */
export interface ContestWording {
  readonly contest: string;
  /** Null until the user has answered. */
  readonly scope: Scope | null;
  /** The user's own labels, by candidate. */
  readonly labels: readonly { readonly candidate: string; readonly label: string }[];
}

export interface SideShare {
  readonly contest: string;
  readonly side: string;
  readonly share: number;
}

/** A longer name of the county is left to the page's header. */
const MAX_NAME_IN_SENTENCE = 60;

export function wordingFor(contest: string, wordings: readonly ContestWording[]): ContestWording {
  return wordings.find((wording) => wording.contest === contest) ?? { contest, scope: null, labels: [] };
}

/** One per candidate: the user's label, or "Side A", "Side B" and so on. */
export function sideLabels(
  { name, candidates }: Pick<ContestOutlook, "name" | "candidates">,
  wordings: readonly ContestWording[],
): string[] {
  const { labels } = wordingFor(name, wordings);
  return candidates.map(
    (candidate, index) =>
      labels.find((own) => own.candidate === candidate)?.label ?? `Side ${String.fromCharCode(65 + index)}`,
  );
}

/** A contest's protected shares, under the sides' labels. */
export function sideShares(
  contest: ContestOutlook,
  fairness: readonly ProtectedShare[],
  wordings: readonly ContestWording[],
): SideShare[] {
  return sideLabels(contest, wordings).map((side, index) => ({
    contest: contest.name,
    side,
    share:
      fairness.find(
        (entry) => entry.contest === contest.name && entry.candidate === contest.candidates[index],
      )?.share ?? 0,
  }));
}

function scopeSentence({ contest, scope }: ContestWording, jurisdiction: string): string {
  const basis = `The plan is for a contest like "${contest}"`;
  const county = (jurisdiction.length <= MAX_NAME_IN_SENTENCE && jurisdiction.trim()) || "the county";
  switch (scope) {
    case "county":
      return `${basis}, which is decided inside ${county}.`;
    case "district":
      return `${basis}, whose district reaches beyond ${county}. The votes cast elsewhere count, and are taken to be safe.`;
    case "stand-in":
      return `${basis}, which is not decided inside ${county} and is only a stand-in for a contest that is. "The winner" means whoever leads here, not who takes office.`;
    case null:
      return `${basis}, treated as decided inside ${county}. That has not been confirmed: if votes elsewhere count too, it is only a stand-in, and "the winner" means whoever leads here.`;
  }
}

/** Where each contest is decided. Those that call for caution come first, in case a page cannot hold them all. */
export function scopeSentences(
  outlook: readonly Pick<ContestOutlook, "name">[],
  wordings: readonly ContestWording[],
  jurisdiction: string,
): string[] {
  const order = ["stand-in", null, "district", "county"];
  return outlook
    .map(({ name }) => wordingFor(name, wordings))
    .sort((a, b) => order.indexOf(a.scope) - order.indexOf(b.scope))
    .map((wording) => scopeSentence(wording, jurisdiction));
}

import { z } from "zod";
import { Refusal } from "../../refusal.ts";
import { sum } from "../../statistics.ts";
import { findDate } from "../dates.ts";
import { readJson } from "../json.ts";
import { votesIn } from "../results/count.ts";
import { modeOf } from "../results/labels.ts";
import type { Sink } from "../results/raw-contests.ts";
import type { Found, TextFile } from "../source.ts";
import { quoted } from "../words.ts";

const votes = z.int().min(0).max(1e10);
const listOf = <T extends z.ZodType>(item: T): z.ZodType<z.output<T>[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

const precinctSchema = z.object({
  name: z.string(),
  isVirtual: z.boolean().nullish(),
  voteCount: votes.nullish(),
  // Null where a group is so small that its count would show how someone voted.
  groupResults: listOf(z.object({ groupName: z.string(), voteCount: votes.nullish() })),
});
const contestSchema = z.object({
  name: z.string(),
  voteFor: z.int().nullish(),
  rankedChoiceResults: z.unknown().optional(),
  ballotOptions: listOf(
    z.object({
      name: z.string(),
      voteCount: votes.nullish(),
      politicalParty: z.string().nullish(),
      precinctResults: listOf(precinctSchema),
    }),
  ),
});
const localitySchema = z.object({ name: z.string().nullish(), ballotItems: listOf(contestSchema) });
const exportSchema = z.object({
  electionDate: z.string().nullish(),
  results: localitySchema.nullish(),
  localResults: listOf(localitySchema),
});

type Export = z.output<typeof exportSchema>;
type SiteContest = z.output<typeof contestSchema>;

export const isResultsSite = (start: string): boolean =>
  /^\s*\{/.test(start) && /"ballotItems"\s*:/.test(start);

function parse(file: TextFile): Export {
  const parsed = exportSchema.safeParse(readJson(file));
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new Refusal(`${file.name} cannot be read at ${issue?.path.join(".")}: ${issue?.message}.`);
}

function record(county: string, item: SiteContest, office: string, { raw, notes }: Sink): void {
  const contest = raw.contest(office, "", () => "");
  contest.seats = Math.max(contest.seats, item.voteFor ?? 1);
  if (item.rankedChoiceResults) contest.rule = "ranked choice";
  for (const option of item.ballotOptions) {
    const choice = contest.choice(option.name, option.politicalParty ?? "");
    if (typeof option.voteCount === "number") choice.stated = (choice.stated ?? 0) + option.voteCount;
    for (const { name, isVirtual, voteCount, groupResults } of option.precinctResults) {
      const unit = raw.unit(county, [name]);
      if (isVirtual) unit.placeless = true;
      const entry = { unit, choice, mail: null, early: null, row: 0 };
      const isWhole = groupResults.every((group) => typeof group.voteCount === "number");
      const by = (mode: string): number | null => {
        const known = groupResults.flatMap((group) =>
          modeOf(group.groupName) === mode ? (group.voteCount ?? []) : [],
        );
        return known.length > 0 && sum(known) <= (voteCount ?? 0) ? sum(known) : null;
      };
      if (typeof voteCount === "number")
        raw.add(contest, { ...entry, mode: "", votes: voteCount, mail: by("mail"), early: by("early") });
      else if (!isWhole || groupResults.length === 0) {
        unit.isMasked = true;
        raw.add(contest, { ...entry, mode: "", votes: votesIn("*", () => "", notes) ?? 0 });
      }
      for (const group of isWhole ? groupResults : [])
        raw.add(contest, { ...entry, mode: group.groupName, votes: group.voteCount ?? 0 });
    }
  }
}

/** A county that prints its ballots in two languages adds a slash and the translation to the title that the others use. */
function titleOf(name: string, titles: ReadonlySet<string>): string {
  const [english = name] = name.split("/").map((part) => part.trim());
  return titles.has(english) ? english : name;
}

/** The JSON export of Enhanced Voting's results sites, which Georgia uses. */
export function readResultsSite(file: TextFile, sink: Sink): Found {
  const { electionDate, results, localResults } = parse(file);
  const hasPrecincts = ({ ballotOptions }: SiteContest): boolean =>
    ballotOptions.some((option) => option.precinctResults.length > 0);
  const localities = localResults.some(({ ballotItems }) => ballotItems.some(hasPrecincts))
    ? localResults
    : results
      ? [results]
      : [];
  if (!localities.some(({ ballotItems }) => ballotItems.some(hasPrecincts)))
    throw new Refusal(
      `${file.name} has totals only, and no results by precinct. Download the export again once precincts have reported.`,
    );
  const titles = new Set(
    [results, ...localities].flatMap((locality) => locality?.ballotItems.map(({ name }) => name) ?? []),
  );
  for (const { name, ballotItems } of localities) {
    for (const item of ballotItems) {
      const office = titleOf(item.name, titles);
      if (hasPrecincts(item)) record(name ?? "", item, office, sink);
      else if (item.ballotOptions.some(({ voteCount }) => voteCount))
        sink.notes.problem(
          "contest with no precincts",
          "",
          `${quoted(item.name)} has no results by precinct in ${quoted(name ?? "")}, and its votes there were left out.`,
        );
    }
  }
  return { format: "Results site JSON", date: findDate(electionDate ?? "") };
}

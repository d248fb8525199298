import { z } from "zod";
import { parseOrRefuse } from "../../parse.ts";
import { Refusal } from "../../refusal.ts";
import { IMPORT_LIMITS, refuseOversize } from "../limits.ts";
import type { TextFile } from "../source.ts";
import { walkXml } from "../xml.ts";

// One schema serves both forms: XML is first given the shape of the JSON, where a lone child stands for a list of one.
const many = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .preprocess(
      (value) => (value === undefined || value === null ? [] : Array.isArray(value) ? value : [value]),
      z.array(item),
    )
    .default([]);

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const optional = scalar.nullish().transform((value) => value?.trim() ?? "");
const id = z.string().trim();
const ids = many(z.string()).transform((lists) => lists.flatMap((list) => list.split(/\s+/)).filter(Boolean));
const languageString = z.union([
  z.string().transform((Content) => ({ Content, Language: "" })),
  z.object({ Content: optional, Language: optional }),
]);
const translations = z
  .object({ Text: many(languageString), Content: optional })
  .transform(
    ({ Text, Content }) =>
      (Text.find(({ Language }) => /^en/i.test(Language)) ?? Text[0])?.Content ?? Content,
  );
const text = z
  .union([scalar, translations])
  .nullish()
  .transform((value) => value ?? "");

const voteCounts = z.object({
  GpUnitId: optional,
  Type: optional.transform((type) => type.toLowerCase()),
  OtherType: optional,
  Count: optional,
  Round: optional,
  IsSuppressedForPrivacy: optional,
  DeviceClass: z.unknown().optional(),
});

const selection = z.object({
  CandidateIds: ids,
  PartyIds: ids,
  EndorsementPartyIds: ids,
  Selection: text,
  IsWriteIn: optional,
  VoteCounts: many(voteCounts),
});

const contest = z.object({
  "@type": optional,
  Name: text,
  BallotTitle: text,
  ElectionDistrictId: optional,
  PrimaryPartyIds: ids,
  PrimaryPartyId: ids,
  NumberElected: optional,
  VotesAllowed: optional,
  VoteVariation: optional,
  OtherVoteVariation: optional,
  ContestSelection: many(selection),
});

const gpUnit = z.object({
  "@id": id,
  "@type": optional,
  Name: text,
  Number: optional,
  Type: optional,
  ComposingGpUnitIds: ids,
});

const election = z.object({
  Name: text,
  StartDate: optional,
  EndDate: optional,
  ElectionScopeId: optional,
  Candidate: many(z.object({ "@id": id, BallotName: text, PartyId: optional })),
  Contest: many(contest),
});

const report = z.object({
  IsTest: optional,
  Election: many(election),
  GpUnit: many(gpUnit),
  Party: many(z.object({ "@id": id, Name: text })),
});

export type NistReport = z.infer<typeof report>;
export type NistElection = z.infer<typeof election>;
export type NistContest = z.infer<typeof contest>;
export type NistSelection = z.infer<typeof selection>;
export type NistCounts = z.infer<typeof voteCounts>;
export type NistUnit = z.infer<typeof gpUnit>;

interface OpenElement {
  readonly fields: Map<string, unknown[]>;
  content: string;
}

function jsonKey(attribute: string): string {
  if (attribute === "ObjectId") return "@id";
  return attribute.endsWith(":type") ? "@type" : attribute;
}

function toValue({ fields, content }: OpenElement): unknown {
  if (fields.size === 0) return content.trim();
  const entries = [...fields].map(([key, values]) => [key, values.length === 1 ? values[0] : values]);
  return Object.fromEntries(content.trim() ? [...entries, ["Content", content.trim()]] : entries);
}

export function parseNistXml({ name, text, onProgress }: TextFile): NistReport {
  refuseOversize(name, text.length, IMPORT_LIMITS.documentBytes);
  const open: OpenElement[] = [];
  let root: unknown;
  walkXml(
    name,
    text,
    {
      open(element, attributes) {
        if (element === "ContestCollection")
          throw new Refusal(`${name} is version 1 of NIST SP 1500-100. Export it as version 2.`);
        open.push({
          fields: new Map(Object.entries(attributes).map(([key, value]) => [jsonKey(key), [value]])),
          content: "",
        });
      },
      text(content) {
        const element = open.at(-1);
        if (element && (element.content || content.trim())) element.content += content;
      },
      close(element) {
        const closed = open.pop();
        root = closed && toValue(closed);
        const fields = open.at(-1)?.fields;
        const siblings = fields?.get(element);
        if (siblings) siblings.push(root);
        else fields?.set(element, [root]);
      },
    },
    onProgress,
  );
  return parseOrRefuse(report, root, name);
}

export function parseNistJson(name: string, value: unknown): NistReport {
  if (typeof value !== "object" || value === null || !("Election" in value)) {
    throw new Refusal(`${name} is JSON, but not a NIST SP 1500-100 election report: it has no "Election".`);
  }
  return parseOrRefuse(report, value, name);
}

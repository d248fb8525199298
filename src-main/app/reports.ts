import { z } from "zod";
import { daySchema, today } from "../days.ts";
import { Refusal } from "../refusal.ts";
import { renderDocument } from "../report/document.ts";
import { safeFileName } from "../report/file-name.ts";
import { PAPERS, type AfterElectionContent, type ScheduleContent, type Section } from "../report/types.ts";
import { listDraws } from "../store/draws.ts";
import { readElection } from "../store/election.ts";
import { listImports } from "../store/imports.ts";
import { readLog } from "../store/log.ts";
import { behindCheck, contentOf, openDay, openDraw } from "./draws.ts";
import { requireSchedule, savedSchedule } from "./schedules.ts";
import type { Workspace } from "./workspace.ts";

const TITLES = {
  briefing: "Board briefing",
  schedule: "Schedule",
  dispatch: "Dispatch sheet",
  "team-sheets": "Team sheets",
  packet: "Packet",
  "after-election": "After-election record",
};

export const reportRequestSchema = z.object({
  kind: z.enum(["briefing", "schedule", "dispatch", "team-sheets", "packet", "after-election"]),
  /** For the reports of one day. */
  day: daySchema.nullable(),
  paper: z.enum(PAPERS),
  /** The log tells a look on screen from a copy on paper or in a file. */
  preview: z.boolean().optional(),
});
export type ReportRequest = z.infer<typeof reportRequestSchema>;

function scheduleContent(workspace: Workspace): ScheduleContent {
  const { schedule, hash, outOfDate } = requireSchedule(workspace);
  return { schedule, wordings: [], scheduleHash: hash, outOfDate };
}

function afterElectionContent(workspace: Workspace): AfterElectionContent {
  const draws = listDraws(workspace.db).map((draw) => {
    const deployment = draw.revealedAt === null ? null : openDraw(workspace, draw).deployment;
    return {
      ...draw,
      scheduleHash: savedSchedule(workspace, draw.scheduleId).hash,
      revealed: deployment,
      changes: deployment?.changes ?? [],
    };
  });
  const last = draws.at(-1);
  if (!last) throw new Refusal("Nothing has been drawn yet. Draw a day under Deployments.");
  const log = readLog(workspace.db);
  return {
    scheduleHash: last.scheduleHash,
    draws,
    inputs: listImports(workspace.db).map((entry) => ({ ...entry, at: entry.importedAt })),
    log: { entries: log.length, lastHash: log.at(-1)?.hash ?? "" },
  };
}

function sectionsFor(workspace: Workspace, { kind, day }: ReportRequest): Section[] {
  if (kind === "briefing" || kind === "schedule") return [{ kind, ...scheduleContent(workspace) }];
  if (kind === "after-election") return [{ kind, ...afterElectionContent(workspace) }];
  if (day === null) throw new Refusal("Nothing has been drawn yet. Draw a day under Deployments.");
  const open = openDay(workspace, day);
  const content = { ...contentOf(open), outOfDate: behindCheck(workspace)(open.draw) };
  const kinds = kind === "packet" ? (["dispatch", "team-sheets"] as const) : [kind];
  return kinds.map((section) => ({ kind: section, ...content }));
}

export function renderReport(
  workspace: Workspace,
  request: ReportRequest,
  version: string,
): { html: string; fileName: string } {
  const { name, jurisdiction, demo } = readElection(workspace.db);
  const sections = sectionsFor(workspace, request);
  const frame = { election: name, jurisdiction, demo, version, printedOn: today(), paper: request.paper };
  const html = renderDocument(frame, sections);
  const title =
    TITLES[request.kind] + (sections.some((section) => "day" in section) ? ` ${request.day}` : "");
  if (!request.preview) workspace.log("report", `${title}, sent to print or PDF`);
  return { html, fileName: safeFileName(`${title} - ${name}`, "pdf") };
}

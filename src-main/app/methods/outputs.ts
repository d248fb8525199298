import { z } from "zod";
import { daySchema } from "../../days.ts";
import { makeRecord, verifyRecord, type Verdict } from "../../draw/record.ts";
import { LIMITS } from "../../limits.ts";
import { parseJson } from "../../parse.ts";
import { Refusal } from "../../refusal.ts";
import { teamCalendar } from "../../report/calendar.ts";
import { deploymentsTable } from "../../report/tables.ts";
import { drawnPart, partHashes } from "../../schedule/identity.ts";
import { listDraws } from "../../store/draws.ts";
import { readElection } from "../../store/election.ts";
import { longDate } from "../../words.ts";
import { activeKey, contentOf, isReadable, openDay, openDraw, standingDraws } from "../draws.ts";
import { asFile, exported, exportTable, tableFormat } from "../exports.ts";
import { byId, id, key, method } from "../method.ts";
import { renderReport, reportRequestSchema } from "../reports.ts";
import type { Session } from "../session.ts";

export function outputMethods(session: Session) {
  const electionName = (): string => readElection(session.workspace.db).name;
  return {
    renderReport: method(reportRequestSchema, (request) =>
      renderReport(session.workspace, request, session.host.version),
    ),

    exportDeployments: method(
      z.object({ days: z.array(daySchema).min(1).max(LIMITS.days), format: tableFormat }),
      ({ days, format }) => {
        const { workspace } = session;
        const table = deploymentsTable(days.map((day) => contentOf(openDay(workspace, day))));
        return exportTable(
          workspace,
          days.length === 1 ? `Deployment ${days[0]}` : "Deployments",
          table,
          format,
        );
      },
    ),

    exportTeamCalendar: method(z.object({ team: key }), ({ team }) => {
      const { workspace } = session;
      // While locked, the file would silently lack the days to come.
      activeKey(workspace);
      const days = standingDraws(workspace)
        .filter((draw) => isReadable(workspace, draw))
        .flatMap((draw) => {
          const posting = contentOf(openDraw(workspace, draw)).postings.find((one) => one.team === team);
          return posting ? { day: draw.day, posting } : [];
        });
      const calendar = teamCalendar({ election: electionName(), team, stamp: new Date(), days });
      return exported(workspace, asFile(team, "ics", calendar));
    }),

    exportDrawRecord: method(z.object({ id }), (args) => {
      const { workspace } = session;
      const draw = byId(listDraws(workspace.db), args.id, "draw");
      if (draw.revealedAt === null) throw new Refusal(`Reveal the seed of ${longDate(draw.day)} first.`);
      const { deployment, saved, part } = openDraw(workspace, draw);
      const record = makeRecord({
        election: electionName(),
        seed: null,
        partHashes: partHashes(saved.schedule),
        part: drawnPart(part),
        secrets: [deployment],
      });
      const name = `Draw record ${draw.day}${draw.replaced ? ` (replaced draw ${draw.id})` : ""}`;
      return exported(workspace, asFile(name, "json", JSON.stringify(record)));
    }),

    verifyRecord: method(z.object({ text: z.string() }), ({ text }): Verdict =>
      verifyRecord(parseJson(text, "That file")),
    ),
  };
}

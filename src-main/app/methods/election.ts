import { z } from "zod";
import { daySchema } from "../../days.ts";
import { LIMITS } from "../../limits.ts";
import { checkCalendar, DAY_KINDS, openPlaces, shareOf, type VotingDay } from "../../schedule/calendar.ts";
import { readCalendar, readElection, replaceCalendar, updateElection } from "../../store/election.ts";
import { count } from "../../words.ts";
import { allPlaces } from "../geography.ts";
import { key, method, name, share, text } from "../method.ts";
import type { Session } from "../session.ts";

export interface ElectionView {
  readonly name: string;
  readonly jurisdiction: string;
  readonly days: readonly (VotingDay & { readonly actualShare: number; readonly open: number })[];
}

const votingDay = z.object({
  date: daySchema,
  kind: z.enum(DAY_KINDS),
  share: share.nullable(),
  places: z.array(key).max(LIMITS.sites).readonly().nullable(),
});

export function electionMethods(session: Session) {
  return {
    getElection(): ElectionView {
      const { workspace } = session;
      const { name, jurisdiction } = readElection(workspace.db);
      const calendar = readCalendar(workspace.db);
      const places = allPlaces(workspace);
      const days = calendar.map((day) => ({
        ...day,
        actualShare: shareOf(day, calendar),
        open: openPlaces(day, places).length,
      }));
      return { name, jurisdiction, days };
    },

    saveElection: method(z.object({ name, jurisdiction: text }), (args) => {
      session.workspace.change("edit", `Election named "${args.name}"`, (db) => updateElection(db, args));
    }),

    saveCalendar: method(z.object({ days: z.array(votingDay).max(LIMITS.days) }), ({ days }) => {
      checkCalendar(days);
      const detail = `Calendar saved, with ${count(days.length, "voting day")}`;
      session.workspace.change("edit", detail, (db) => replaceCalendar(db, days));
    }),
  };
}

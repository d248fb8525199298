import { z } from "zod";
import { firstBrokenEntry, readLog, type LogEntry } from "../../store/log.ts";
import { exportTable, tableFormat } from "../exports.ts";
import { LOG_EVENTS } from "../log-events.ts";
import { method } from "../method.ts";
import type { Session } from "../session.ts";

export interface LogCheck {
  readonly entries: number;
  readonly lastHash: string;
  readonly brokenAt: number | null;
}

const LABELS: Readonly<Record<string, string>> = LOG_EVENTS;

export function logMethods(session: Session) {
  return {
    readLog(): (LogEntry & { label: string })[] {
      return readLog(session.workspace.db).map((entry) => ({
        ...entry,
        label: LABELS[entry.event] ?? entry.event,
      }));
    },

    checkLog(): LogCheck {
      const entries = readLog(session.workspace.db);
      return {
        entries: entries.length,
        lastHash: entries.at(-1)?.hash ?? "",
        brokenAt: firstBrokenEntry(entries),
      };
    },

    exportLog: method(z.object({ format: tableFormat }), ({ format }) => {
      const table = {
        headings: ["Number", "Time", "Operator", "Event", "Detail", "Hash"],
        rows: readLog(session.workspace.db).map((e) => [
          e.number,
          e.at,
          e.operator,
          e.event,
          e.detail,
          e.hash,
        ]),
      };
      return exportTable(session.workspace, "Log", table, format);
    }),
  };
}

import { z } from "zod";
import { clockAt, daySchema } from "../../days.ts";
import { commit } from "../../draw/commitment.ts";
import { drawDay, storedText } from "../../draw/drawn-day.ts";
import { handPicked, predictabilityWarnings, type DaySites } from "../../draw/predictability.ts";
import { randomHex, seedFromDice } from "../../draw/seed.ts";
import type { Sheets } from "../../draw/sheets.ts";
import { LIMITS } from "../../limits.ts";
import { Refusal } from "../../refusal.ts";
import { readCalendar } from "../../store/calendar.ts";
import { insertDraw, listDraws, markRevealed, updateDeployment, type Draw } from "../../store/draws.ts";
import { readElection } from "../../store/election.ts";
import { longDate } from "../../words.ts";
import { chosenBudget, teamsToDraw } from "../budgets.ts";
import { shownChanges, type ChangeView } from "../day-changes.ts";
import {
  activeKey,
  isReadable,
  Mismatch,
  openDay,
  placeIdsOf,
  plainText,
  refuseIfRevealed,
  soundDraws,
  standingDraws,
  storedForm,
  tryDraw,
  type OpenDraw,
} from "../draws.ts";
import { drawDetail } from "../log-check.ts";
import { method, text } from "../method.ts";
import { partOn, requireSchedule, savedSchedule, scheduleOf, whyOutOfDate } from "../schedules.ts";
import type { Session } from "../session.ts";
import { currentDay, needsReprint, printsOf, whyBehind, type CurrentDay } from "../sheets.ts";
import type { Workspace } from "../workspace.ts";

export type DrawView = Omit<Draw, "deployment" | "sealId" | "scheduleId" | "timeZone"> & {
  readonly scheduleHash: string;
  readonly readable: boolean;
  /** Something that its own day's plan depends on has changed since. */
  readonly behind: boolean;
  readonly whyBehind: readonly string[];
  /** Why it does not match its commitment; null where it does, or is sealed. */
  readonly mismatch: string | null;
  /** Its printed sheets no longer say what is so. */
  readonly needsReprint: boolean;
};

export interface DeploymentDay {
  readonly day: string;
  /** Null for a day that was drawn and then taken out of the calendar. */
  readonly kind: "early" | "election" | null;
  /** The schedule in use is up to date for this day, and it is not too late. */
  readonly canDraw: boolean;
  /** Oldest first. */
  readonly draws: readonly DrawView[];
}

export interface DeploymentView extends Pick<CurrentDay, "assignments" | "places"> {
  readonly closedSites: readonly number[];
  /** Precincts that stood as their own places at the draw, and now share a building with another site. */
  readonly mergedSites: readonly number[];
  readonly changes: readonly ChangeView[];
  readonly warnings: readonly string[];
  /** Null until the day is first printed. `since` says what has changed from those sheets. */
  readonly printed: { readonly revision: number; readonly since: readonly string[] } | null;
  /** Null until it is revealed. */
  readonly daySeed: string | null;
}

const drawSchema = z.object({
  days: z.array(daySchema).min(1, "choose at least one day").max(LIMITS.days),
  /** Null for the system's secure generator. */
  dice: text.nullable(),
  reason: text,
});

const drawsOn = ({ db }: Workspace, day: string): Draw[] => listDraws(db).filter((draw) => draw.day === day);

/** A redraw's sheets go on from the revision of those that it replaces. */
function sheetsSoFar(workspace: Workspace, day: string, earlier: readonly OpenDraw[]): Sheets | null {
  const standing = earlier.find(({ draw }) => !draw.replaced);
  if (standing) return standing.drawn.sheets;
  const prints = printsOf(workspace, day).length;
  return prints === 0 ? null : { revision: prints, commitment: "", lines: null, changes: [] };
}

function drawOneDay(
  workspace: Workspace,
  day: string,
  seed: string,
  { dice, reason }: z.infer<typeof drawSchema>,
): void {
  const saved = requireSchedule(workspace);
  const draws = drawsOn(workspace, day);
  const isRedraw = draws.length > 0;
  refuseIfRevealed(draws.at(-1));
  if (isRedraw && workspace.isOver(day))
    throw new Refusal(`${longDate(day)} is over, so it cannot be drawn again.`);
  const [outOfDate] = whyOutOfDate(workspace, saved, day);
  if (outOfDate) {
    throw new Refusal(
      `The schedule is out of date for ${longDate(day)}. ${outOfDate} Compute it again before drawing.`,
    );
  }
  if (isRedraw && reason === "")
    throw new Refusal(`${longDate(day)} is already drawn. A redraw needs a reason.`);

  const earlier = soundDraws(workspace, draws);
  const teams = teamsToDraw(workspace, chosenBudget(workspace)!, day);
  const drawn = { ...drawDay(seed, day, teams), sheets: sheetsSoFar(workspace, day, earlier) };
  if (earlier.some((other) => other.drawn.daySeed === drawn.daySeed)) {
    throw new Refusal(
      `These rolls were already used for ${longDate(day)}, and would give the same deployment. Roll again.`,
    );
  }
  const commitment = commit(saved.hash, drawn);
  const detail = drawDetail(day, saved.hash, dice !== null, commitment);
  workspace.change(isRedraw ? "redraw" : "draw", isRedraw ? `${detail}. Reason: ${reason}` : detail, (db) => {
    const { at, operator } = workspace.stamp();
    insertDraw(db, {
      ...storedForm(storedText(drawn, placeIdsOf(partOn(saved, day))), commitment, activeKey(workspace)),
      day,
      commitment,
      scheduleId: saved.id,
      drawnAt: at,
      operator,
      timeZone: readElection(db).timeZone,
      source: dice === null ? "system" : "dice",
      redrawReason: isRedraw ? reason : null,
    });
  });
}

function drawView(workspace: Workspace, draw: Draw): DrawView {
  const { id, day, drawnAt, operator, source, commitment, redrawReason, revealedAt, replaced } = draw;
  const open = tryDraw(workspace, draw);
  const reasons = whyBehind(workspace, draw);
  return {
    id,
    day,
    drawnAt,
    operator,
    source,
    commitment,
    redrawReason,
    revealedAt,
    replaced,
    scheduleHash: savedSchedule(workspace, draw.scheduleId).hash,
    readable: open !== null,
    behind: reasons.length > 0,
    whyBehind: reasons,
    mismatch: open instanceof Mismatch ? open.message : null,
    needsReprint: needsReprint(workspace, open),
  };
}

function deploymentView(workspace: Workspace, day: string): DeploymentView {
  const open = openDay(workspace, day);
  const { draw, drawn, deployment } = open;
  const { assignments, places, sheets } = currentDay(workspace, open);
  const sitesOf = (some: OpenDraw, named = currentDay(workspace, some).places): DaySites => ({
    names: named.map(({ name }) => name),
    coverage: some.part.result.coverage,
  });
  const otherDays = soundDraws(
    workspace,
    standingDraws(workspace).filter((other) => other.day !== day),
  );
  const history = {
    pickedOnOtherDays: new Set(
      otherDays
        .filter((other) => other.deployment.sitesChosenByHand.size > 0)
        .flatMap((other) => handPicked(other.deployment, sitesOf(other))),
    ),
    redraws: drawsOn(workspace, day).length - 1,
  };
  const closedAs = (merged: boolean): number[] =>
    [...deployment.closed].flatMap(([site, { cause }]) => ((cause === "merged") === merged ? [site] : []));
  return {
    assignments,
    places,
    closedSites: closedAs(false),
    mergedSites: closedAs(true),
    changes: shownChanges(workspace, open),
    warnings: predictabilityWarnings(deployment, sitesOf(open, places), history),
    printed: drawn.sheets && {
      revision: drawn.sheets.revision,
      since: sheets.revision > drawn.sheets.revision ? sheets.changes : [],
    },
    daySeed: draw.revealedAt === null ? null : drawn.daySeed,
  };
}

/** Moving the election to another time zone must not end a day early. */
function isOverEverywhere(workspace: Workspace, { day, timeZone }: Draw): boolean {
  return workspace.isOver(day) && (timeZone === null || day < clockAt(new Date(), timeZone).day);
}

/** Reveals the day's draw, with those that it replaced. One that is sealed now can follow when it is unlocked. */
function revealDay(workspace: Workspace, day: string): void {
  const { draw: standing } = openDay(workspace, day);
  const hidden = drawsOn(workspace, day).filter((draw) => draw.revealedAt === null);
  if (hidden.length === 0) refuseIfRevealed(standing);
  if (!hidden.every((draw) => isOverEverywhere(workspace, draw))) {
    throw new Refusal(`The seed stays secret until ${longDate(day)} is over.`);
  }
  const draws = hidden.filter((draw) => isReadable(workspace, draw));
  if (draws.length === 0)
    throw new Refusal(`A replaced draw of ${longDate(day)} is sealed. Enter its passphrase first.`);
  workspace.change("reveal", day, (db) => {
    for (const draw of draws) {
      updateDeployment(
        db,
        draw.id,
        storedForm(plainText(workspace, draw) ?? draw.deployment, draw.commitment, null),
      );
      markRevealed(db, draw.id, workspace.stamp().at);
    }
  });
}

export function deploymentMethods(session: Session) {
  return {
    listDeployments(): DeploymentDay[] {
      const { workspace } = session;
      const kinds = new Map(readCalendar(workspace.db).map(({ date, kind }) => [date, kind]));
      const draws = listDraws(workspace.db).map((draw) => drawView(workspace, draw));
      const saved = scheduleOf(workspace, chosenBudget(workspace));
      return [...new Set([...kinds.keys(), ...draws.map((draw) => draw.day)])].sort().map((day) => {
        const own = draws.filter((draw) => draw.day === day);
        const isTooLate = own.length > 0 && (workspace.isOver(day) || own.at(-1)!.revealedAt !== null);
        const canDraw = !isTooLate && saved !== null && whyOutOfDate(workspace, saved, day).length === 0;
        return { day, kind: kinds.get(day) ?? null, canDraw, draws: own };
      });
    },

    getDeployment: method(z.object({ day: daySchema }), ({ day }) => deploymentView(session.workspace, day)),

    drawDays: method(drawSchema, (args) => {
      const { workspace } = session;
      // The seed itself is never stored: only the seeds derived for these days.
      const seed = args.dice === null ? randomHex() : seedFromDice(args.dice);
      workspace.atomically(() => {
        for (const day of new Set(args.days)) drawOneDay(workspace, day, seed, args);
      });
    }),

    revealDay: method(z.object({ day: daySchema }), ({ day }) => revealDay(session.workspace, day)),
  };
}

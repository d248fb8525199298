import { z } from "zod";
import { daySchema, today } from "../../days.ts";
import { applyChange, changeRequestSchema } from "../../draw/changes.ts";
import { commit } from "../../draw/commitment.ts";
import { drawDeployment, type Deployment } from "../../draw/deployment.ts";
import { handPicked, predictabilityWarnings } from "../../draw/predictability.ts";
import { randomHex, seedFromDice } from "../../draw/seed.ts";
import { LIMITS } from "../../limits.ts";
import { Refusal } from "../../refusal.ts";
import type { ScheduledPlace } from "../../schedule/types.ts";
import { insertDraw, listDraws, markRevealed, updateDeployment, type Draw } from "../../store/draws.ts";
import { readCalendar } from "../../store/election.ts";
import { atomically } from "../../store/sql.ts";
import { longDate, shortHash } from "../../words.ts";
import { chosenBudget, crewsOn } from "../budgets.ts";
import {
  behindCheck,
  inTheClear,
  isReadable,
  openDay,
  openDraw,
  partOn,
  standingDraws,
  storedForm,
} from "../draws.ts";
import { method, text } from "../method.ts";
import { requireSchedule, savedSchedule } from "../schedules.ts";
import type { Session } from "../session.ts";
import type { Workspace } from "../workspace.ts";

export type DrawView = Omit<Draw, "deployment" | "sealId" | "scheduleId"> & {
  readonly scheduleHash: string;
  readonly readable: boolean;
  /** The schedule, or one of its inputs, has changed since. */
  readonly behind: boolean;
};

export interface DeploymentDay {
  readonly day: string;
  /** Null for a day that was drawn and then taken out of the calendar. */
  readonly kind: "early" | "election" | null;
  /** Oldest first. */
  readonly draws: readonly DrawView[];
}

export interface DeploymentView extends Pick<Deployment, "assignments" | "closedSites" | "changes"> {
  readonly places: readonly ScheduledPlace[];
  readonly warnings: readonly string[];
  /** Null until it is revealed. */
  readonly daySeed: string | null;
}

const CHANGE_WORDS = {
  absent: "a team is absent",
  closed: "a polling place closed",
  moved: "a team was moved by hand",
};

const drawSchema = z.object({
  days: z.array(daySchema).min(1, "choose at least one day").max(LIMITS.days),
  /** Null for the system's secure generator. */
  dice: text.nullable(),
  reason: text,
});

function refuseIfRevealed(draw: Draw | undefined): void {
  if (draw?.revealedAt)
    throw new Refusal(`${longDate(draw.day)} is over and its seed is revealed, so it stays as it is.`);
}

function drawDays(workspace: Workspace, { days, dice, reason }: z.infer<typeof drawSchema>): void {
  const saved = requireSchedule(workspace);
  if (saved.outOfDate) throw new Refusal("The schedule is out of date. Compute it again before drawing.");
  const budget = chosenBudget(workspace)!;
  const standing = standingDraws(workspace);
  // The seed itself is never stored: only the seeds derived for these days.
  const seed = dice === null ? randomHex() : seedFromDice(dice);
  for (const day of new Set(days)) {
    const earlier = standing.find((draw) => draw.day === day);
    refuseIfRevealed(earlier);
    if (earlier && reason === "")
      throw new Refusal(`${longDate(day)} is already drawn. A redraw needs a reason.`);
    const deployment = drawDeployment(
      partOn(saved, day).result.plan,
      seed,
      day,
      crewsOn(workspace, budget, day),
    );
    const commitment = commit(saved.hash, deployment);
    const detail = `${day}, from schedule ${shortHash(saved.hash)}, ${dice === null ? "by the system's generator" : "by dice"}. Commitment ${commitment}`;
    workspace.change(earlier ? "redraw" : "draw", earlier ? `${detail}. Reason: ${reason}` : detail, (db) => {
      insertDraw(db, {
        ...storedForm(workspace, deployment, commitment),
        day,
        commitment,
        scheduleId: saved.id,
        drawnAt: new Date().toISOString(),
        operator: workspace.operator(),
        source: dice === null ? "system" : "dice",
        redrawReason: earlier ? reason : null,
      });
    });
  }
}

function deploymentView(workspace: Workspace, day: string): DeploymentView {
  const { draw, deployment, part, sites } = openDay(workspace, day);
  const otherDays = standingDraws(workspace)
    .filter((other) => other.day !== day && isReadable(workspace, other))
    .map((other) => openDraw(workspace, other));
  const history = {
    pickedOnOtherDays: new Set(otherDays.flatMap((other) => handPicked(other.deployment, other.sites))),
    redraws: listDraws(workspace.db).filter((other) => other.day === day && other.replaced).length,
  };
  const { assignments, closedSites, changes } = deployment;
  return {
    ...{ assignments, closedSites, changes, places: part.places },
    warnings: predictabilityWarnings(deployment, sites, history),
    daySeed: draw.revealedAt === null ? null : deployment.daySeed,
  };
}

export function deploymentMethods(session: Session) {
  return {
    listDeployments(): DeploymentDay[] {
      const { workspace } = session;
      const kinds = new Map(readCalendar(workspace.db).map(({ date, kind }) => [date, kind]));
      const isBehind = behindCheck(workspace);
      const draws = listDraws(workspace.db).map((draw): DrawView => {
        const { id, day, drawnAt, operator, source, commitment, redrawReason, revealedAt, replaced } = draw;
        return {
          ...{ id, day, drawnAt, operator, source, commitment, redrawReason, revealedAt, replaced },
          scheduleHash: savedSchedule(workspace, draw.scheduleId).hash,
          readable: isReadable(workspace, draw),
          behind: isBehind(draw),
        };
      });
      return [...new Set([...kinds.keys(), ...draws.map((draw) => draw.day)])].sort().map((day) => ({
        day,
        kind: kinds.get(day) ?? null,
        draws: draws.filter((draw) => draw.day === day),
      }));
    },

    getDeployment: method(z.object({ day: daySchema }), ({ day }) => deploymentView(session.workspace, day)),

    drawDays: method(drawSchema, (args) =>
      atomically(session.workspace.db, () => drawDays(session.workspace, args)),
    ),

    changeDeployment: method(
      z.object({ day: daySchema, change: changeRequestSchema, reason: text }),
      (args) => {
        const { workspace } = session;
        const { draw, deployment, sites } = openDay(workspace, args.day);
        refuseIfRevealed(draw);
        const stamp = { at: new Date().toISOString(), operator: workspace.operator(), reason: args.reason };
        const changed = applyChange(deployment, sites, args.change, stamp);
        // The log is never sealed, so who and where stay with the deployment.
        const detail = `${args.day}, change ${changed.changes.length}: ${CHANGE_WORDS[args.change.kind]}`;
        workspace.change("deployment-changed", detail, (db) => {
          updateDeployment(db, draw.id, storedForm(workspace, changed, draw.commitment));
        });
      },
    ),

    /** Reveals the day's draw, with those that it replaced. */
    revealDay: method(z.object({ day: daySchema }), ({ day }) => {
      const { workspace } = session;
      refuseIfRevealed(openDay(workspace, day).draw);
      if (day >= today()) throw new Refusal(`The seed stays secret until ${longDate(day)} is over.`);
      const draws = listDraws(workspace.db).filter((draw) => draw.day === day && isReadable(workspace, draw));
      workspace.change("reveal", day, (db) => {
        for (const draw of draws) {
          updateDeployment(db, draw.id, inTheClear(openDraw(workspace, draw).deployment));
          markRevealed(db, draw.id, new Date().toISOString());
        }
      });
    }),
  };
}

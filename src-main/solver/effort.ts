import { type Deadline, hasPassed } from "./deadline.ts";

/** Reading the clock costs as much as a few hundred steps. */
const STEPS_PER_LOOK = 50_000;

/** Ends a search at a deadline, or after a number of steps, which is the same on every machine. */
export class Effort {
  isSpent = false;
  private readonly deadline: Deadline;
  private stepsLeft: number;
  private untilLook = 0;

  constructor(deadline: Deadline, steps = Infinity) {
    this.deadline = deadline;
    this.stepsLeft = steps;
  }

  /** Counts the steps, and says whether the search may go on. */
  allows(steps: number): boolean {
    if ((this.untilLook -= steps) < 0) {
      this.stepsLeft -= STEPS_PER_LOOK - this.untilLook;
      this.untilLook = STEPS_PER_LOOK;
      this.isSpent = this.stepsLeft < 0 || hasPassed(this.deadline);
    }
    return !this.isSpent;
  }
}

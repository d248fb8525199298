import { type Deadline, hasPassed } from "./work-limit.ts";

/** Reading the clock costs as much as a few hundred steps. */
const STEPS_PER_LOOK = 50_000;

/** Ends a search at a deadline, or after a number of steps, which is the same on every machine. */
export class Effort {
  steps = 0;
  isSpent = false;
  private readonly deadline: Deadline;
  private readonly mostSteps: number;
  private nextLook = 0;

  constructor(deadline: Deadline, mostSteps = Infinity) {
    this.deadline = deadline;
    this.mostSteps = mostSteps;
  }

  /** Counts the steps, and says whether the search may go on. */
  allows(steps: number): boolean {
    if ((this.steps += steps) > this.nextLook) {
      this.nextLook = this.steps + STEPS_PER_LOOK;
      this.isSpent = this.steps > this.mostSteps || hasPassed(this.deadline);
    }
    return !this.isSpent;
  }
}

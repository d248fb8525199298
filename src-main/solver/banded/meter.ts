import { type Deadline, hasPassed } from "../model/work-limit.ts";

/** Thrown out of whichever search is running when the deadline passes. */
export class OutOfTime extends Error {}

const WORK_BETWEEN_CLOCK_READINGS = 1e6;

/**
 * Counts work, in units of roughly a nanosecond. Every decision goes by this count and none by the clock, which
 * can only stop a solve. So a solve that ends by itself is the same on every machine.
 */
export class Meter {
  readonly deadline: Deadline;
  work = 0;
  private nextReading = 0;

  constructor(deadline: Deadline) {
    this.deadline = deadline;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextReading) return;
    if (hasPassed(this.deadline)) throw new OutOfTime();
    this.nextReading = this.work + WORK_BETWEEN_CLOCK_READINGS;
  }
}

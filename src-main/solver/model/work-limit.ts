/** A moment on the clock of `performance.now()`, or Infinity. */
export type Deadline = number;

export function deadlineIn(seconds: number): Deadline {
  return performance.now() + seconds * 1000;
}

export function secondsLeft(deadline: Deadline): number {
  return Math.max(0, (deadline - performance.now()) / 1000);
}

export function hasPassed(deadline: Deadline): boolean {
  return performance.now() >= deadline;
}

export function secondsSince(moment: number): number {
  return (performance.now() - moment) / 1000;
}

/** The moment when this share of the time left has gone. */
export function shareOf(deadline: Deadline, share: number): Deadline {
  return deadlineIn(share * secondsLeft(deadline));
}

/** Thrown out of whichever search is running when its limit is spent. */
export class OutOfTime extends Error {}

/** Reading the clock costs as much as a few hundred units of work. */
const WORK_BETWEEN_CLOCK_READINGS = 50_000;

/**
 * Counts a search's work, in units of one to a few nanoseconds, and ends it at a deadline or at `maxWork`. Searches
 * decide by the count, and the clock can only stop them. So one that ends by itself is the same on every machine.
 */
export class WorkLimit {
  readonly deadline: Deadline;
  work = 0;
  isSpent = false;
  readonly #maxWork: number;
  #nextReading = 0;

  constructor(deadline: Deadline, maxWork = Infinity) {
    this.deadline = deadline;
    this.#maxWork = maxWork;
  }

  /** Counts the work, and says whether the search may go on. */
  allows(work: number): boolean {
    if ((this.work += work) > this.#nextReading) {
      this.#nextReading = this.work + WORK_BETWEEN_CLOCK_READINGS;
      this.isSpent = this.work > this.#maxWork || hasPassed(this.deadline);
    }
    return !this.isSpent;
  }

  /** Counts the work, and throws `OutOfTime` if the search may not go on. */
  spend(work: number): void {
    if (!this.allows(work)) throw new OutOfTime();
  }
}

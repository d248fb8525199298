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

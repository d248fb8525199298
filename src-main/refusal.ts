/**
 * An expected failure: bad input, or a request past a limit. Its message is for the user, and names the cause
 * and the place. The API returns it as a value and the command line exits with 2. Any other error is a bug.
 */
export class Refusal extends Error {
  override readonly name = "Refusal";
}

import type { ContestModel } from "./model.ts";
import type { Random } from "./random.ts";

/** The expected votes, with each precinct's lead and turnout moved on its own. Laid out like `model.votes`. */
export function withLocalNoise(model: ContestModel, random: Random): Float64Array {
  const votes = model.votes.slice();
  const width = model.candidates.length;
  const { localSwing, localTurnout } = model.variation;
  model.noiseFactors.forEach((factor, precinct) => {
    if (factor === 0) return;
    let before = 0;
    let after = 0;
    for (let cell = precinct * width; cell < (precinct + 1) * width; cell++) {
      before += votes[cell]!;
      // Near a tie, the lead moves by half of the difference between two candidates' shocks.
      after += votes[cell]! *= Math.exp(Math.SQRT2 * localSwing * factor * random.normal());
    }
    const scale = (before / after) * random.factor(localTurnout * factor);
    for (let cell = precinct * width; cell < (precinct + 1) * width; cell++) votes[cell]! *= scale;
  });
  return votes;
}

import { seededRandom } from "../../../src-main/forecast/random.ts";
import { Refusal } from "../../../src-main/refusal.ts";
import { baselinePlans, planRisk } from "../../../src-main/solver/evaluate.ts";
import { solve } from "../../../src-main/solver/solve.ts";
import type { Game, Method, Scenario } from "../../../src-main/solver/model/types.ts";
import { gameOf, paperGame, scenarioOf, type Shape, uniformTallies, withNoise } from "../../support/games.ts";
import type { Panel } from "./chart.ts";

const SAMPLES = 30;
const USUAL: Shape = { sites: 30, candidates: 5, guards: 3, attacks: 3, scenarios: 1 };
/** Finer than a chart can show. */
const CLOSE_ENOUGH = { method: "auto", timeLimit: 3, targetGap: 0.002 } as const;
const SECONDS_PER_TIMED_RUN = 2;
const RISK = "Chance that the attack succeeds";

type Measures = Record<string, number>;

const from = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** The mean of each measure at each x. A measure that is NaN in any sample has no mean. */
async function sweep(
  xs: readonly number[],
  measure: (x: number, seed: string) => Promise<Measures>,
  samples = SAMPLES,
) {
  const totals: Record<string, number[]> = {};
  for (const [place, x] of xs.entries()) {
    for (let sample = 0; sample < samples; sample++) {
      for (const [name, value] of Object.entries(await measure(x, String(sample)))) {
        (totals[name] ??= xs.map(() => 0))[place]! += value;
      }
    }
  }
  const means = (each: number[]) => each.map((total) => (Number.isNaN(total) ? undefined : total / samples));
  return {
    xs,
    series: Object.fromEntries(Object.entries(totals).map(([name, each]) => [name, means(each)])),
  };
}

/** Runs `work` once per seed. */
function oncePerSeed<T>(work: (seed: string) => Promise<T>): (seed: string) => Promise<T> {
  const known = new Map<string, Promise<T>>();
  return (seed) => known.get(seed) ?? known.set(seed, work(seed)).get(seed)!;
}

async function againstBaselines(game: Game): Promise<Measures> {
  const { risk, baselines } = await solve(game, CLOSE_ENOUGH);
  return { Equilibrium: risk.upper, Random: baselines.random, Greedy: baselines.greedy };
}

/** The true risk of the plan that is best for what the defender believes. */
async function riskBelieving(truth: Game, scenarios: readonly Scenario[]): Promise<number> {
  return planRisk(truth, (await solve({ ...truth, scenarios }, CLOSE_ENOUGH)).plan);
}

async function yardsticks(truth: Game): Promise<Measures> {
  return {
    Random: planRisk(truth, baselinePlans(truth).random),
    "Knowing the truth": await riskBelieving(truth, truth.scenarios),
  };
}

async function budgetPanels(
  gameFor: (seed: string, budgets: Partial<Shape>) => Game,
  fixed: Pick<Shape, "guards" | "attacks">,
  attacks: number[],
  guards: number[],
  samples?: number,
): Promise<Panel[]> {
  const over = (budget: "guards" | "attacks", xs: number[]) =>
    sweep(xs, (x, seed) => againstBaselines(gameFor(seed, { ...fixed, [budget]: x })), samples);
  return [
    {
      title: `(a) Guards: ${fixed.guards}`,
      xLabel: "Attacks",
      yLabel: RISK,
      ...(await over("attacks", attacks)),
    },
    {
      title: `(b) Attacks: ${fixed.attacks}`,
      xLabel: "Guards",
      yLabel: RISK,
      ...(await over("guards", guards)),
    },
  ];
}

export function figure1(): Promise<Panel[]> {
  return budgetPanels(
    (seed, budgets) => paperGame(seed, { ...USUAL, ...budgets }),
    { guards: 3, attacks: 3 },
    from(1, 5),
    from(1, 6),
  );
}

export async function figure2(): Promise<Panel[]> {
  const panel = async (title: string, least: number, most: number, variance: number): Promise<Panel> => {
    const truthOf = oncePerSeed(async (seed) => {
      const random = seededRandom(title, seed);
      const tallies = uniformTallies(random, USUAL.sites, USUAL.candidates, least, most);
      const types = from(1, 60).map(() => scenarioOf(withNoise(random, tallies, variance)));
      const truth = gameOf(USUAL.guards, USUAL.attacks, ...types);
      return { truth, known: await yardsticks(truth) };
    });
    const measure = async (count: number, seed: string) => {
      const { truth, known } = await truthOf(seed);
      return { "From the sample": await riskBelieving(truth, truth.scenarios.slice(0, count)), ...known };
    };
    return { title, xLabel: "Types sampled, of 60", yLabel: RISK, ...(await sweep(from(1, 10), measure)) };
  };
  return [await panel("(a) Low uncertainty", 0, 100, 10), await panel("(b) High uncertainty", 1, 400, 20)];
}

export async function figure3(): Promise<Panel[]> {
  const secondsFor = async (game: Game, method: Method) => {
    try {
      return Math.min(
        SECONDS_PER_TIMED_RUN,
        (await solve(game, { method, timeLimit: SECONDS_PER_TIMED_RUN })).seconds,
      );
    } catch (error) {
      if (error instanceof Refusal) return NaN;
      throw error;
    }
  };
  const time = async (seed: string, sites: number, guards: number) => {
    const game = paperGame(seed, { ...USUAL, sites, guards, attacks: 2 });
    return {
      "Pollwarden (auto)": await secondsFor(game, "auto"),
      DORA: await secondsFor(game, "dora"),
      DORABE: await secondsFor(game, "dorabe"),
      "Core-LP": await secondsFor(game, "core-lp"),
    };
  };
  // Loading HiGHS and compiling the hot loops is not the first point's cost.
  for (const seed of from(1, 5)) await time(`warm-up ${seed}`, 15, 2);
  const axes = { yLabel: `Seconds, stopped at ${SECONDS_PER_TIMED_RUN}`, isLogarithmic: true };
  return [
    {
      title: "(a) Sites: 20",
      xLabel: "Guards",
      ...axes,
      ...(await sweep([1, 2, 4, 6, 8], (m, seed) => time(seed, 20, m))),
    },
    {
      title: "(b) Guards: 3",
      xLabel: "Sites",
      ...axes,
      ...(await sweep([10, 20, 40, 60], (n, seed) => time(seed, n, 3))),
    },
  ];
}

export function figure4(france: Game): Promise<Panel[]> {
  const sites = france.sites.length;
  return budgetPanels(
    (_, budgets) => ({ ...france, ...budgets }),
    { guards: 1, attacks: 4 },
    from(1, sites),
    from(0, sites),
    1,
  );
}

export async function robustness(): Promise<Panel[]> {
  const withTruth = (scenarios: number) =>
    oncePerSeed(async (seed) => {
      const truth = paperGame(seed, { ...USUAL, scenarios });
      return { truth, known: await yardsticks(truth) };
    });
  const [oneType, tenTypes] = [withTruth(1), withTruth(10)];

  const wrongTallies = async (deviation: number, seed: string) => {
    const { truth, known } = await oneType(seed);
    const random = seededRandom("wrong tallies", seed);
    const guess = withNoise(random, truth.scenarios[0]!.tallies, deviation ** 2);
    const around = from(1, 20).map(() => scenarioOf(withNoise(random, guess, deviation ** 2)));
    return {
      "Trusting the tallies": await riskBelieving(truth, [scenarioOf(guess)]),
      ...known,
      "20 scenarios around them": await riskBelieving(truth, around),
    };
  };
  const wrongPrior = async (deviation: number, seed: string) => {
    const { truth, known } = await tenTypes(seed);
    const random = seededRandom("wrong prior", seed);
    const believed = truth.scenarios.map((scenario) => ({ ...scenario, weight: random.factor(deviation) }));
    return { "Trusting the prior": await riskBelieving(truth, believed), ...known };
  };
  return [
    {
      title: "(a) Errors in the tallies",
      xLabel: "Standard deviation of each tally's error, in votes",
      yLabel: RISK,
      ...(await sweep([0, 1, 2, 3, 5, 10], wrongTallies)),
    },
    {
      title: "(b) Errors in the prior over 10 types",
      xLabel: "Standard deviation of each log weight's error",
      yLabel: RISK,
      ...(await sweep([0, 0.25, 0.5, 1, 2], wrongPrior)),
    },
  ];
}

import fc from "fast-check";

export const PLAN = [
  {
    probability: 0.3,
    picks: [
      { sites: [0, 1, 2, 3], count: 2 },
      { sites: [4, 5, 6, 7, 8, 9], count: 1 },
    ],
  },
  {
    probability: 0.7,
    picks: [
      { sites: [9, 3], count: 2 },
      { sites: [0, 1, 2, 4, 5, 6, 7, 8], count: 1 },
    ],
  },
];

export const SITES = Array.from({ length: 10 }, (_, site) => `Site ${site}`);

const pattern = fc
  .tuple(
    fc.integer({ min: 1, max: 1000 }),
    fc.shuffledSubarray([...SITES.keys()]),
    fc.nat(10),
    fc.nat(10),
    fc.nat(10),
  )
  .map(([weight, sites, cut, ...counts]) => ({
    weight,
    picks: [sites.slice(0, cut), sites.slice(cut)].map((some, i) => ({
      sites: some,
      count: Math.min(counts[i], some.length),
    })),
  }));

export const anyPlan = fc.array(pattern, { minLength: 1, maxLength: 5 }).map((patterns) => {
  const total = patterns.reduce((sum, { weight }) => sum + weight, 0);
  return patterns.map(({ weight, picks }) => ({ probability: weight / total, picks }));
});

export const anySeed = fc.string({ unit: "grapheme", minLength: 1 });

// The spellings that are common to every county. What one file does differently is learned from that file.

function table(entries: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(entries).flatMap(([word, forms]) =>
      `${word} ${forms}`.split(" ").map((form) => [form, word]),
    ),
  );
}

export const KINDS = table({
  township: "twp tp twsp twnshp town",
  borough: "boro bor",
  city: "cty",
  village: "vlg vil vill",
});

export const DIVISIONS = table({
  ward: "wards wd wrd",
  district: "dist dis dst distr precinct precincts pct prec pr ed division div",
});

export const SPELLINGS = table({
  north: "n northern no",
  south: "s southern so",
  east: "e eastern",
  west: "w western",
  middle: "m mid",
  northeast: "ne",
  northwest: "nw",
  southeast: "se",
  southwest: "sw",
  upper: "up upr",
  lower: "lwr",
  mount: "mt",
  fort: "ft",
  saint: "st",
  square: "sq",
  heights: "hts hgts",
  center: "ctr centre",
  creek: "crk",
  park: "pk",
});

export const FILLERS = new Set(["of", "the", "and", "voting", "election", "number", "charter", "x"]);

export const DIRECTION = /^(north|south|east|west|middle|upper|lower)+$/i;

const CARDINALS =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty";
const ORDINALS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth";

export const NUMBER_WORDS = new Map([
  ...[CARDINALS, ORDINALS].flatMap((list) => list.split(" ").map((word, at) => [word, at + 1] as const)),
  ...Object.entries({
    thirty: 30,
    thirtieth: 30,
    forty: 40,
    fortieth: 40,
    ii: 2,
    iii: 3,
    iv: 4,
    vi: 6,
    vii: 7,
    viii: 8,
  }),
]);

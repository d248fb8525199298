// A verifier that follows docs/draws.md and shares no code with the product.
import { createHash, createHmac } from "node:crypto";

const mac = (key, text) => createHmac("sha256", Buffer.from(key)).update(Buffer.from(text)).digest("hex");
const list = (items) => [items.length, ...items];

function H(...fields) {
  const netstrings = fields.map((field) => `${new TextEncoder().encode(`${field}`).length}:${field},`);
  return createHash("sha256").update(netstrings.join("")).digest("hex");
}

function bits(probability) {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, probability);
  return view.getBigUint64(0).toString(16).padStart(16, "0");
}

function redraw(plan, daySeed) {
  let counter = 0;
  const below = (n) => {
    const word = BigInt(`0x${mac(daySeed, `sites:${counter++}`).slice(0, 12)}`);
    return word < 2n ** 48n - (2n ** 48n % BigInt(n)) ? Number(word % BigInt(n)) : below(n);
  };
  let running = 0;
  const sums = plan.map(({ probability }) => (running += Math.floor(probability * 2 ** 40 + 0.5)));
  const r = below(running);
  const drawn = [];
  for (const { sites, count } of plan[sums.findIndex((sum) => sum > r)].picks) {
    const items = [...sites];
    for (let i = 0; i < count; i++) {
      const j = i + below(items.length - i);
      drawn.push(items[j]);
      items[j] = items[i];
    }
  }
  return drawn.sort((a, b) => a - b);
}

export function independentlyValid({ format, election, seed, schedule, draws, digest }) {
  const { hash, parts, days, sites, plan } = schedule;
  const patterns = plan.map(({ probability, picks }) => [
    bits(probability),
    picks.length,
    picks.map((pick) => [pick.count, list(pick.sites)]),
  ]);
  const partHash = H(...["pollwarden-part/1", list(days), list(sites), plan.length, patterns].flat(Infinity));
  const drawHolds = ({ day, daySeed, salt, commitment, sites: drawn }) =>
    days.includes(day) &&
    commitment === H("pollwarden-commitment/1", salt, daySeed, hash, day) &&
    `${redraw(plan, daySeed)}` === `${drawn}` &&
    (seed === null || daySeed === mac(seed, `pollwarden-day/1:${day}`));
  return (
    format === "pollwarden-draw/1" &&
    parts.includes(partHash) &&
    hash === H("pollwarden-schedule/1", ...list(parts)) &&
    draws.every(drawHolds) &&
    digest === H("pollwarden-draw/1", election, seed ?? "", ...list(draws.map((draw) => draw.commitment)))
  );
}

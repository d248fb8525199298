import { randomBytes, scryptSync } from "node:crypto";
import { Refusal } from "../refusal.ts";
import { hmac } from "./stream.ts";

const DICE_ROLLS = 20;

/** About 128 MB and a third of a second a guess. Frozen: dice seeds and sealed workspaces depend on it. */
export function stretch(secret: string, salt: string): Buffer {
  return scryptSync(secret, salt, 32, { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 });
}

/** 256 bits from the system's secure generator, for a seed or a salt. */
export function randomHex(): string {
  return randomBytes(32).toString("hex");
}

/** Twenty rolls hold 52 bits. Unstretched, one revealed day would let a fast search find them and so the rest. */
export function seedFromDice(typed: string): string {
  const rolls = typed.replace(/[\s,;-]/g, "");
  const stray = /[^1-6]/u.exec(rolls);
  if (stray) throw new Refusal(`Roll ${stray.index + 1} is "${stray[0]}", but a die shows 1 to 6.`);
  if (rolls.length !== DICE_ROLLS) {
    throw new Refusal(`Enter ${DICE_ROLLS} dice rolls; there are ${rolls.length}.`);
  }
  return stretch(rolls, "pollwarden-dice/1").toString("hex");
}

/** One day's seed. It tells nothing about the seed or any other day. */
export function deriveDaySeed(seed: string, day: string): string {
  return hmac(seed, `pollwarden-day/1:${day}`).toString("hex");
}

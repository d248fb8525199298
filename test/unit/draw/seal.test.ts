import { expect, it } from "vitest";
import { keyFromPassphrase, seal, unseal } from "../../../src-main/draw/seal.ts";

it("opens only with the passphrase, for the same row, unaltered", () => {
  const key = keyFromPassphrase("caf\u00e9 by the river", "salt");
  const sealed = seal(key, "secret", "row 1");
  expect(seal(key, "secret", "row 1")).not.toBe(sealed);
  expect(unseal(keyFromPassphrase("cafe\u0301 by the river", "salt"), sealed, "row 1")).toBe("secret");
  expect(unseal(Buffer.alloc(32), sealed, "row 1")).toBeNull();
  expect(unseal(key, sealed, "row 2")).toBeNull();
  expect(unseal(key, sealed.slice(0, 20), "row 1")).toBeNull();
});

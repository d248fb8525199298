import { describe, expect, it } from "vitest";
import { BLOCKS } from "../samples.ts";
import { inspect, lines, read, totals } from "../support.ts";

describe("candidate blocks", () => {
  it("are one contest where every row has the same candidates", async () => {
    expect((await read(BLOCKS)).problems).toEqual([]);
    expect((await inspect(BLOCKS, "tour2.txt")).contests).toMatchObject([
      { name: "tour2", units: 2, totals: { "CHÊNE A": 1300, "ORME B": 450 } },
    ]);
  });

  it("keep apart two constituencies in one town", async () => {
    const text = BLOCKS.replace(";05;", ";04;").replace("CHÊNE;A;100", "IF;C;100");
    expect((await inspect(text)).contests.map(({ units }) => units)).toEqual([1, 1]);
  });

  it("are a contest per constituency where they differ, under numbered headings too", async () => {
    const block = (n) =>
      `Numéro de panneau ${n};Nuance candidat ${n};Nom candidat ${n};Prénom candidat ${n};Sexe candidat ${n};Voix ${n};% Voix/inscrits ${n};Elu ${n}`;
    const text = lines(
      `Libellé département;Libellé commune;Code BV;${block(1)};${block(2)}`,
      "Pin;Nord;1;1;DIV;CHÊNE;A;F;7;1%;;2;DIV;ORME;B;M;5;1%;",
      "Pin;Sud;1;1;DIV;IF;C;F;9;1%;;;;;;;;;",
    );
    expect(await totals(text, "t1.csv")).toEqual({
      "t1, Pin Nord": { "CHÊNE A": 7, "ORME B": 5 },
      "t1, Pin Sud": { "IF C": 9 },
    });
  });
});

import { Refusal } from "../../refusal.ts";
import { sum } from "../../statistics.ts";
import { findDate } from "../dates.ts";
import { votesIn } from "../results/count.ts";
import { type Mode, modeOf, seatsIn } from "../results/labels.ts";
import type { RawContest, Sink, Unit } from "../results/raw-contests.ts";
import type { Found, TextFile } from "../source.ts";
import { quoted, tidy } from "../words.ts";

const LONGEST_LINE = 400;
const LEADERS = /\.(?: {1,2}\.)+(?= |$)|\.{3,}/;
const PAGE_HEADER = /\b(prec(inct)?|summary) report\b|^\s*run (date|time)\b/i;
const COLUMN_HEADER = /^\s*(total )?votes(\s+(percent|%)|\s*$)/i;
const VOTE_FOR = /\(?\b(vote for|elect)\b[a-z ()]*(\d+|one|two|three|four|five|six)\b\)?/i;
const PARTY_BANNER = /^\*{3,} ?\(?([a-z ]+?)\)? ?\*{3,}$/i;
const FILLER = /^\(?(with \d+ of \d+|continued|no candidates? filed)|^[-=*_ ]+$/i;
const CONTINUED = / ?\(?continued.*/i;

const locate = (line: number): string => `line ${line}`;

export function isPrecinctReport(text: Buffer): boolean {
  const lines = text
    .toString("utf8", 0, 32_768)
    .split(/[\r\n\f]+/)
    .map((line) => line.slice(0, LONGEST_LINE));
  const hasCounts = lines.some((line) => LEADERS.test(line) && / \d[\d,.]*\s*$/.test(line));
  return hasCounts && lines.some((line) => PAGE_HEADER.test(line) || COLUMN_HEADER.test(line));
}

/** "Oak (DEM) .  .  .   223   45.05   200   23": the label, and the cells after it. A long name has no leaders. */
function splitCountLine(line: string): { label: string; cells: string[] } | null {
  const gap = LEADERS.exec(line) ?? /\.? {2,}(?=\d[\d, .%]*$)/.exec(line);
  const label = line.slice(0, gap?.index).trim();
  if (!gap || label === "" || VOTE_FOR.test(line)) return null;
  const cells = line.slice(gap.index + gap[0].length).split(/\s+/);
  return { label, cells: cells.filter((cell) => cell !== "" && !/^\d*\.\d{0,2}%?$|%$/.test(cell)) };
}

function withoutMarkup(line: string): string {
  return line
    .replace(/<\/?[a-z!][^<>]*>/gi, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

/** Goes down the report a line at a time. Lines of text wait until what follows shows whether they name a precinct or a contest. */
class ReportReader {
  date: string | null = null;
  hasPrecincts = false;
  readonly #sink: Sink;
  #county = "";
  #party = "";
  #inPageHeader = false;
  #afterPageHeader = false;
  #waiting: string[] = [];
  #modes: (Mode | null)[] = [];
  #unit: Unit | null = null;
  #contest: RawContest | null = null;

  constructor(sink: Sink) {
    this.#sink = sink;
  }

  read(line: string, number: number): void {
    const text = tidy(line);
    const counts = splitCountLine(line);
    const isCoded = /^\d{3,} \S/.test(text) && !counts && !/election/i.test(text);
    if (text === "" || isCoded || counts) this.#inPageHeader = false;
    if (text === "" || FILLER.test(text)) return;
    if (COLUMN_HEADER.test(line)) return this.#readColumnHeader(line);
    if (PAGE_HEADER.test(line) || this.#inPageHeader) return this.#readPageHeader(line);
    const party = PARTY_BANNER.exec(text)?.[1];
    if (counts) this.#readCounts(counts.label, counts.cells, number);
    else if (isCoded && this.#afterPageHeader) this.#startPrecinct(text);
    else if (party) this.#party = party;
    else this.#waiting.push(text);
    if (counts || isCoded) this.#afterPageHeader = false;
  }

  #readPageHeader(line: string): void {
    this.#inPageHeader = this.#afterPageHeader = true;
    this.date ??= findDate(line.replace(/run date:? ?\S+/i, ""));
    const field = line.split(/ {2,}/).find((part) => / county\b/i.test(part));
    this.#county ||= /^(.+? county)\b/i.exec(field?.trim() ?? "")?.[1] ?? "";
  }

  #readColumnHeader(line: string): void {
    this.#inPageHeader = false;
    this.#modes = line.replace(COLUMN_HEADER, "").trim().split(/ {2,}/).map(modeOf);
    const last = this.#waiting.at(-1);
    const namesPrecinct =
      last !== undefined &&
      !VOTE_FOR.test(last) &&
      (this.#afterPageHeader || !this.#unit || /^\d/.test(last));
    if (namesPrecinct) this.#startPrecinct(last);
  }

  #startPrecinct(name: string): void {
    const unit = this.#sink.raw.unit(this.#county, [name.replace(CONTINUED, "")]);
    if (unit !== this.#unit) [this.#contest, this.#party, this.#waiting] = [null, "", []];
    else if (this.#waiting.at(-1) === name) this.#waiting.pop();
    this.#unit = unit;
    this.hasPrecincts = true;
  }

  #startContest(): void {
    const title = this.#waiting.splice(0).join(" ").slice(-LONGEST_LINE).replace(CONTINUED, "");
    const office = title.replace(VOTE_FOR, "").trim();
    if (office === "") return;
    this.#contest = this.#sink.raw.contest(this.#party ? `${office} (${this.#party})` : office, "", locate);
    this.#contest.seats = Math.max(this.#contest.seats, seatsIn(title) ?? 1);
  }

  #readCounts(label: string, [total, ...parts]: readonly string[], row: number): void {
    const { raw, notes } = this.#sink;
    this.#startContest();
    if (total === undefined || !this.#unit) return;
    const votes = votesIn(total, () => locate(row), notes);
    if (votes === null) return;
    if (!this.#contest)
      return notes.leaveOut(label, "A count of voters or ballots is not a candidate", votes);
    if (parts.some((cell) => /\p{L}/u.test(cell))) {
      notes.problem(
        "unreadable line",
        locate(row),
        `The text after the votes of ${quoted(label)} was left out: ${quoted(parts.join(" "))}.`,
      );
    }
    const partOf = (mode: Mode): number | null => {
      if (parts.length !== this.#modes.length || !this.#modes.includes(mode)) return null;
      const count = sum(
        parts.map((cell, at) =>
          this.#modes[at] === mode ? (votesIn(cell, () => locate(row), notes) ?? 0) : 0,
        ),
      );
      return count <= votes ? count : null;
    };
    const choice = this.#contest.choice(label);
    raw.add(this.#contest, {
      unit: this.#unit,
      choice,
      mode: "",
      votes,
      mail: partOf("mail"),
      early: partOf("early"),
      row,
    });
  }
}

/** The fixed-width report that lists every contest under each precinct, with dots leading to the counts. */
export function readPrecinctReport({ name, text, onProgress }: TextFile, sink: Sink): Found {
  const reader = new ReportReader(sink);
  const lines = text.toString().split(/\r\n?|\n/);
  lines.forEach((line, at) => {
    for (const part of line.split("\f"))
      reader.read(
        withoutMarkup(part.slice(0, LONGEST_LINE)).replaceAll("\t", "  ").replaceAll("\u00A0", " ").trimEnd(),
        at + 1,
      );
    if (at % 20_000 === 0) onProgress(at / lines.length);
  });
  if (!reader.hasPrecincts)
    throw new Refusal(`${name} is a summary report. Export the report by precinct instead.`);
  return { format: "Precinct report", date: reader.date };
}

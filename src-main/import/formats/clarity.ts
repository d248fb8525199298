import { findDate } from "../dates.ts";
import { isMasked, parseCount, votesIn } from "../results/count.ts";
import { choiceKind } from "../results/labels.ts";
import type { Choice, RawContest, Sink } from "../results/raw-contests.ts";
import type { Found, TextFile } from "../source.ts";
import { quoted, tidy } from "../words.ts";
import { walkXml } from "../xml.ts";

type Attributes = Readonly<Record<string, string>>;

const locate = (line: number): string => `line ${line}`;

/** Clarity's detail.xml: Contest > Choice > VoteType > Precinct, or County in a state's file. */
export function readClarity({ name: file, text, onProgress }: TextFile, { raw, notes }: Sink): Found {
  const header = { Region: "", ElectionDate: "" };
  const listed = new Set<string>();
  const timesSeen = new Map<string, number>();
  let field: keyof typeof header | null = null;
  let contest: RawContest | null = null;
  let choice: Choice | null = null;
  let mode: string | null = null;

  function openContest({ text: office = "", voteFor }: Attributes): void {
    const times = (timesSeen.get(office) ?? 0) + 1;
    timesSeen.set(office, times);
    contest = raw.contest(office || "Unnamed contest", times > 1 ? `contest ${times}` : "", locate);
    contest.seats = Number(voteFor) || 1;
  }

  function openChoice({ text: name = "", party, totalVotes = "" }: Attributes): void {
    choice = contest?.choice(name, party) ?? null;
    const stated = parseCount(totalVotes);
    if (choice && typeof stated === "number") choice.stated = (choice.stated ?? 0) + stated;
  }

  function openVoteType({ name = "", votes }: Attributes): void {
    const isVotes = choice !== null && !["turnout", "no-choice"].includes(choiceKind(name));
    mode = isVotes ? name : null;
    if (!isVotes) notes.passOver(name, "Not a candidate's votes", Number(votes) || 0);
  }

  function openUnit(element: string, { name = "", votes = "" }: Attributes, line: number): void {
    if (!contest) listed.add(name);
    if (!contest || !choice || mode === null) return;
    if (listed.size > 0 && !listed.has(name)) {
      listed.add(name);
      notes.problem(
        "unlisted precinct",
        locate(line),
        `${quoted(name)} is missing from the file's own list of precincts. Its votes were counted.`,
      );
    }
    const count = votesIn(votes, () => locate(line), notes);
    if (count === null) return;
    const unit = raw.unit(element === "County" ? "" : tidy(header.Region), [name]);
    if (count === 0 && isMasked(votes)) unit.isMasked = true;
    raw.add(contest, { unit, choice, mode, votes: count, mail: null, early: null, row: line });
  }

  walkXml(
    file,
    text,
    {
      open(element, attributes, line) {
        field = element === "Region" || element === "ElectionDate" ? element : null;
        if (element === "Precinct" || element === "County") openUnit(element, attributes, line);
        else if (element === "VoteType") openVoteType(attributes);
        else if (element === "Choice") openChoice(attributes);
        else if (element === "Contest") openContest(attributes);
      },
      close(element) {
        field = null;
        if (element === "VoteType") mode = null;
        else if (element === "Choice") choice = null;
        else if (element === "Contest") contest = null;
      },
      text(content) {
        if (field) header[field] += content;
      },
    },
    onProgress,
  );
  return { format: "Clarity XML", date: findDate(header.ElectionDate) };
}

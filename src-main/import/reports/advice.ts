/** Each system's report by precinct, under the name that it prints. The first whose words appear in a file is taken for its maker. */
const EXPORTS: readonly (readonly [maker: RegExp, ask: string])[] = [
  [/electionware|summary results report/i, 'In ES&S Electionware, ask for the "Precinct Summary" report.'],
  [/\bEL45|run date:\d/i, 'In ES&S Unity, ask for the "Precinct Report" (EL30).'],
  [
    /all tabulators|all counting groups|all counters|times cast|times counted/i,
    'In Dominion\'s Democracy Suite or GEMS, ask for the "Statement of Votes Cast".',
  ],
  [
    /cumulative results/i,
    'In Hart Verity, ask for the "Precinct Results Report" or the "Detailed Vote Totals" export.',
  ],
  [/cumulative report/i, 'In Hart Tally, ask for the "Precinct Report".'],
  [/\bvotes ?=/i, 'In MicroVote, ask for the "Precinct Summary Report".'],
];

const ANY_SYSTEM =
  'Ask for the report by precinct, saved straight from the tabulation system: "Precinct Summary" (ES&S, Unisyn, MicroVote), ' +
  '"Statement of Votes Cast" (Dominion, GEMS) or "Precinct Results Report" (Hart).';

/** What to ask for in place of a file that cannot be used. */
export function exportAdvice(wording: string): string {
  return EXPORTS.find(([maker]) => maker.test(wording))?.[1] ?? ANY_SYSTEM;
}

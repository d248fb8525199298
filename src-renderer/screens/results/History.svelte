<script lang="ts">
  import type { ImportView } from "../../../src-main/app/methods/imports.ts";
  import type { ContestOutlook, LineUpBasis } from "../../../src-main/forecast/types.ts";
  import type { ProtectedContest } from "../../../src-main/store/protected-contests.ts";
  import Select from "../../components/Select.svelte";

  type Entry = ProtectedContest["history"][number];

  let {
    contest,
    outlook,
    elections,
    save,
  }: {
    contest: ProtectedContest;
    outlook: ContestOutlook;
    elections: readonly ImportView[];
    save: (history: Entry[]) => void;
  } = $props();

  const BASES: Record<LineUpBasis, string> = {
    party: "Same party",
    name: "Same name",
    geography: "Strong in the same places",
    user: "Your choice",
    none: "No counterpart found",
  };
  const SHOWN = 6;

  const used = $derived(contest.history.filter((entry) => entry.contestId !== null));
  const sides = $derived([
    [null, "No one"] as const,
    ...outlook.candidates.map((name) => [name, name] as const),
  ]);

  function change(entry: Entry, changes: Partial<Entry>): void {
    save(contest.history.map((other) => (other === entry ? { ...entry, ...changes } : other)));
  }
</script>

<div class="stack">
  {#each contest.history as entry (entry.importId)}
    {@const election = elections.find(({ id }) => id === entry.importId)}
    <h3>Election of {election?.electionDate}, {election?.fileName}</h3>
    <div class="fields">
      <Select
        label="Contest used from {election?.electionDate}"
        options={[
          [null, "None"],
          ...(election?.contests ?? [])
            .filter(({ unfit }) => !unfit)
            .map(({ id, name }) => [id, name] as const),
        ]}
        bind:value={() => entry.contestId, (contestId) => change(entry, { contestId, lineUp: {} })}
      />
      {#each outlook.lineUps[used.indexOf(entry)]?.candidates.slice(0, SHOWN) ?? [] as { name, side, basis } (name)}
        <Select
          label="{name} stands for"
          hint={BASES[basis]}
          options={side === null || outlook.candidates.includes(side) ? sides : [...sides, [side, side]]}
          bind:value={() => side, (chosen) => change(entry, { lineUp: { ...entry.lineUp, [name]: chosen } })}
        />
      {/each}
    </div>
  {/each}
</div>

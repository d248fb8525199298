<script lang="ts">
  import type { Objective, Summary } from "../../../src-main/schedule/types.ts";
  import Chart from "../../charts/Chart.svelte";
  import { labelledBars } from "../../charts/setups.ts";
  import DataTable from "../../components/DataTable.svelte";

  let { summary, objective }: { summary: Summary; objective: Objective } = $props();

  const { title, note, rows } = $derived(summary.comparison);
  const bars = $derived(
    rows.map(({ label, value, shown }, i) => ({ label, value, text: shown, accented: i === 0 })),
  );
  const label = $derived(`${objective === "voters" ? "Voters lost" : "Risk"} against the baselines`);
  const figure = $derived({
    heading: objective === "voters" ? "Voters lost" : "Risk",
    value: (row: (typeof rows)[number]) => row.value,
    text: (row: (typeof rows)[number]) => row.shown,
    numeric: true,
  });
</script>

<h2>{title}</h2>
<Chart
  {label}
  setup={labelledBars(bars, objective === "voters" ? "voters" : "share")}
  height={3 + 2 * bars.length}
>
  <div class="stack">
    <DataTable
      label={label.toLowerCase()}
      {rows}
      columns={[{ heading: "Teams placed by", value: (row) => row.label }, figure]}
    />
    <small class="muted">{note}</small>
  </div>
</Chart>
<div class="columns">
  <div class="stack">
    <div>
      <h2>How sure is that?</h2>
      <p class="muted">{summary.details.join(" ")}</p>
    </div>
    {#if summary.exposure.length > 0}
      <div>
        <h2>How exposed is the result?</h2>
        <p class="muted">{summary.exposure.join(" ")}</p>
      </div>
    {/if}
  </div>
  {#if summary.whatIfs.length > 0}
    <div>
      <h2>If the disruptions are not as planned</h2>
      <DataTable
        label="this schedule against other disruptions"
        rows={summary.whatIfs}
        columns={[{ heading: "Disruptions", value: (row) => row.label }, figure]}
      />
    </div>
  {/if}
</div>

<style>
  h2 {
    font-size: 0.9rem;
  }
  .columns :global(td.numeric) {
    white-space: nowrap;
  }
  .stack {
    align-content: start;
  }
</style>

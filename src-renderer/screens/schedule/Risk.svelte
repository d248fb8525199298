<script lang="ts">
  import type { PartSummary } from "../../../src-main/schedule/types.ts";
  import Chart from "../../charts/Chart.svelte";
  import { shareBars } from "../../charts/setups.ts";
  import DataTable from "../../components/DataTable.svelte";

  let { summary }: { summary: PartSummary } = $props();

  const bars = $derived(
    summary.risks.map(({ label, risk, text }, i) => ({ label, share: risk, text, accented: i === 0 })),
  );
</script>

<Chart label="Risk against the baselines" setup={shareBars(bars)} height={11}>
  <DataTable
    label="risk against the baselines"
    rows={summary.risks}
    columns={[
      { heading: "Teams placed by", value: (row) => row.label },
      { heading: "Risk", value: (row) => row.risk, text: (row) => row.text, numeric: true },
    ]}
  />
</Chart>
<div class="columns">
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

<style>
  h2 {
    font-size: 0.9rem;
  }
</style>

<script lang="ts">
  import type { PartView } from "../../../src-main/app/methods/schedule.ts";
  import Chart from "../../charts/Chart.svelte";
  import { shareBars } from "../../charts/setups.ts";
  import Card from "../../components/Card.svelte";
  import DataTable from "../../components/DataTable.svelte";
  import { evenPercent } from "../../format.ts";

  let { part, onoptions }: { part: PartView; onoptions: () => void } = $props();

  const severalContests = $derived(new Set(part.fairness.map(({ contest }) => contest)).size > 1);
  const sides = $derived(
    part.fairness.map(({ contest, candidate, share }) => ({
      label: severalContests ? `${candidate} (${contest})` : candidate,
      share,
      text: evenPercent(share),
      accented: true,
    })),
  );
</script>

<Card
  title="Is it fair?"
  lead="Protecting the outcome favours places where one side leads heavily. This shows how the protection falls."
>
  {#snippet actions()}<button onclick={onoptions}>Set a minimum coverage</button>{/snippet}
  <Chart
    label="The share of each side's voters who are protected"
    setup={shareBars(sides)}
    height={3 + 2.2 * sides.length}
  >
    <DataTable
      label="protected voters by side"
      rows={sides}
      columns={[
        { heading: "Expected voters for", value: (side) => side.label },
        {
          heading: "At a place with a team",
          value: (side) => side.share,
          text: (side) => side.text,
          numeric: true,
        },
      ]}
    />
  </Chart>
  <h3>Coverage by region</h3>
  <DataTable
    label="coverage by region"
    pageSize={8}
    rows={part.summary.regions}
    columns={[
      { heading: "Region", value: (row) => row.region },
      { heading: "Places", value: (row) => row.places, numeric: true },
      { heading: "Voters", value: (row) => row.voters, numeric: true },
      {
        heading: "At a place with a team",
        value: (row) => row.coverage,
        text: (row) => evenPercent(row.coverage),
        numeric: true,
      },
    ]}
  />
</Card>

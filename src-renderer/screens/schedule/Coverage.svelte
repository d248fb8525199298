<script lang="ts">
  import type { PartView } from "../../../src-main/app/methods/schedule.ts";
  import Chart from "../../charts/Chart.svelte";
  import { coverageColumns } from "../../charts/setups.ts";
  import Card from "../../components/Card.svelte";
  import DataTable from "../../components/DataTable.svelte";
  import { evenPercent } from "../../format.ts";

  let { part }: { part: PartView } = $props();

  const places = $derived(
    part.places
      .map((place, site) => ({ ...place, coverage: part.result.coverage[site] ?? 0 }))
      .sort((a, b) => a.name.localeCompare(b.name)),
  );
</script>

<Card title="Coverage by polling place" lead="Each place's chance of getting a team on a day.">
  <Chart label="Coverage by polling place" setup={coverageColumns(places)} height={20}>
    <DataTable
      label="coverage by polling place"
      pageSize={8}
      rows={places}
      columns={[
        { heading: "Polling place", value: (place) => place.name },
        { heading: "Voters", value: (place) => place.voters, numeric: true },
        {
          heading: "Coverage",
          value: (place) => place.coverage,
          text: (place) => evenPercent(place.coverage),
          numeric: true,
        },
      ]}
    />
  </Chart>
</Card>

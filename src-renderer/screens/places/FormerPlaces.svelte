<script lang="ts">
  import Card from "../../components/Card.svelte";
  import DataTable from "../../components/DataTable.svelte";
  import RowButton from "../../components/RowButton.svelte";
  import { api } from "../../state/api.ts";
  import { act, query } from "../../state/ui.svelte.ts";
  import { RULE_OPTIONS } from "./labels.ts";

  const WHY = {
    removed: "You removed it",
    dropped: "A newer list dropped it",
    undone: "Its list was undone",
    current: "",
  };

  const former = query(api.listFormerPlaces);
</script>

{#if former.value?.length}
  <Card
    title="Former polling places"
    lead="A place that is restored has its rule, its days and its closures again."
  >
    <DataTable
      label="former polling places"
      pageSize={10}
      rows={former.value}
      columns={[
        { heading: "Name", value: (place) => place.name },
        { heading: "Address", value: (place) => place.address },
        { heading: "Why it is gone", value: (place) => WHY[place.status] },
        {
          heading: "Its rule",
          value: (place) => RULE_OPTIONS.find(([rule]) => rule && rule === place.rule)?.[1] ?? "",
        },
      ]}
    >
      {#snippet actions({ id, name })}
        <RowButton label="Restore" of={name} onclick={() => act(() => api.restorePlace({ id }))} />
      {/snippet}
    </DataTable>
  </Card>
{/if}

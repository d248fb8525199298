<script lang="ts">
  import type { ResourceKind } from "../../../src-main/store/teams.ts";
  import Card from "../../components/Card.svelte";
  import DataTable from "../../components/DataTable.svelte";
  import Field from "../../components/Field.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import RowButton from "../../components/RowButton.svelte";
  import { api } from "../../state/api.ts";
  import { ui } from "../../state/ui.svelte.ts";

  let { kinds }: { kinds: readonly ResourceKind[] } = $props();

  let editing = $state<{ id: number | null; name: string } | null>(null);

  function remove({ id, name }: ResourceKind): void {
    ui.question = {
      title: `Remove "${name}"?`,
      text: "It is taken out of every budget.",
      action: "Remove the kind",
      run: () => api.deleteKind({ id }),
    };
  }
</script>

<Card
  title="Kinds of resource"
  lead="Name them as your office does. Each has its own number in a budget, and all protect a place alike."
>
  {#snippet actions()}<button onclick={() => (editing = { id: null, name: "" })}>Add a kind</button>{/snippet}
  <DataTable
    label="kinds of resource"
    rows={kinds}
    columns={[{ heading: "Name", value: (kind) => kind.name }]}
  >
    {#snippet actions(kind)}
      <RowButton label="Rename" of={kind.name} onclick={() => (editing = { ...kind })} />
      {#if kinds.length > 1}<RowButton label="Remove" of={kind.name} onclick={() => remove(kind)} />{/if}
    {/snippet}
  </DataTable>
</Card>

{#if editing}
  <FormDialog title="Kind of resource" submit={() => api.saveKind(editing!)} onclose={() => (editing = null)}>
    <Field label="Name" placeholder="Roving technician" required bind:value={editing.name} />
  </FormDialog>
{/if}

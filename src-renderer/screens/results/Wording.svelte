<script lang="ts">
  import type { WordingView } from "../../../src-main/app/methods/forecast.ts";
  import type { Scope } from "../../../src-main/schedule/wording.ts";
  import Field from "../../components/Field.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import Select from "../../components/Select.svelte";
  import { api } from "../../state/api.ts";
  import { act } from "../../state/ui.svelte.ts";

  let { wording }: { wording: WordingView } = $props();

  const SCOPES: readonly (readonly [Scope | null, string])[] = [
    [null, "Not answered yet"],
    ["county", "Yes: the votes here decide it"],
    ["district", "No, but the votes elsewhere are in the forecast"],
    ["stand-in", "No: it is only a stand-in"],
  ];

  let labels = $state<{ candidate: string; label: string }[] | null>(null);

  const save = (changes: Partial<Parameters<typeof api.saveWording>[0]>): Promise<void> =>
    api.saveWording({
      contest: wording.contest,
      scope: wording.scope,
      labels: [...wording.labels],
      ...changes,
    });

  function editLabels(): void {
    labels = wording.sides.map(({ candidate }) => ({
      candidate,
      label: wording.labels.find((own) => own.candidate === candidate)?.label ?? "",
    }));
  }
</script>

<div class="columns">
  <Select
    label="Is this contest decided inside the county?"
    hint="Reports say so. A statewide or national contest is only a stand-in for a close local one."
    options={SCOPES}
    bind:value={() => wording.scope, (scope) => void act(() => save({ scope }))}
  />
  <div class="row apart">
    <p>
      Reports call the sides {wording.sides
        .map(({ candidate, label }) => `"${label}" (${candidate})`)
        .join(" and ")}.
    </p>
    <button onclick={editLabels}>Change the labels</button>
  </div>
</div>

{#if labels}
  <FormDialog
    title="Labels for the sides"
    submit={() => save({ labels: labels! })}
    onclose={() => (labels = null)}
  >
    <p class="muted">Reports name no candidate unless you do so here. An empty label stays neutral.</p>
    {#each labels as side (side.candidate)}
      <Field label="Label for {side.candidate}" maxlength={300} bind:value={side.label} />
    {/each}
    <p>
      <button type="button" onclick={() => labels?.forEach((side) => (side.label = side.candidate))}>
        Use the candidates' names
      </button>
    </p>
  </FormDialog>
{/if}

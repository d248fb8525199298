<script lang="ts">
  import type { WordingView } from "../../../src-main/app/methods/forecast.ts";
  import Field from "../../components/Field.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import ScopeQuestion from "../../components/ScopeQuestion.svelte";
  import { api } from "../../state/api.ts";

  let { wording }: { wording: WordingView } = $props();

  let labels = $state<{ candidate: string; label: string }[] | null>(null);

  const save = (): Promise<void> =>
    api.saveWording({ contest: wording.contest, scope: wording.scope, labels: labels! });

  function editLabels(): void {
    labels = wording.sides.map(({ candidate }) => ({
      candidate,
      label: wording.labels.find((own) => own.candidate === candidate)?.label ?? "",
    }));
  }
</script>

<div class="columns">
  <ScopeQuestion {wording} />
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
  <FormDialog title="Labels for the sides" submit={save} onclose={() => (labels = null)}>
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

<script lang="ts">
  import { count } from "../format.ts";
  import { api } from "../state/api.ts";
  import { go, query, ui } from "../state/ui.svelte.ts";

  const matches = query(api.listMatches);
  const open = $derived(
    (matches.value ?? []).flatMap(({ rows }) => rows).filter((row) => row.basis === "open").length,
  );

  function review(): void {
    ui.resultsTab = "matching";
    go("results");
  }
</script>

{#if open > 0}
  <div class="callout warning row apart">
    <p>{count(open, "precinct name")} could not be matched for certain. Their votes still count.</p>
    <button onclick={review}>Review</button>
  </div>
{/if}

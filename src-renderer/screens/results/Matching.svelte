<script lang="ts">
  import type { MatchRow } from "../../../src-main/app/methods/matching.ts";
  import Card from "../../components/Card.svelte";
  import DataTable from "../../components/DataTable.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import Picker from "../../components/Picker.svelte";
  import RowButton from "../../components/RowButton.svelte";
  import { number } from "../../format.ts";
  import { api } from "../../state/api.ts";
  import { act, query } from "../../state/ui.svelte.ts";

  const STATES = { open: "To review", decided: "Your decision", matched: "Matched" };
  const ORDER = Object.keys(STATES);

  const matches = query(api.listMatches);
  const today = query(api.listPrecincts);
  let editing = $state<{ source: string; row: MatchRow; targets: string[] } | null>(null);

  const precincts = $derived(today.value ?? []);
  const keysOf = (indexes: readonly number[]): string[] => indexes.flatMap((i) => precincts[i]?.key ?? []);
  const labelsOf = (indexes: readonly number[]): string => indexes.map((i) => precincts[i]?.label).join("; ");

  function counterpart({ basis, to, suggestions }: MatchRow): string {
    if (basis !== "open") return labelsOf(to) || "No counterpart";
    return suggestions.length > 0 ? `Perhaps ${labelsOf(suggestions.slice(0, 1))}` : "";
  }

  /** The suggestions first. */
  function optionsFor({ suggestions }: MatchRow): [string, string][] {
    return [...new Set([...suggestions, ...precincts.keys()])].map((i) => [
      precincts[i]?.key ?? "",
      labelsOf([i]),
    ]);
  }

  const decide = (source: string, row: MatchRow, targets: string[] | null): Promise<void> =>
    api.decideMatch({ source, precinct: row.key, targets });
</script>

{#snippet status(row: MatchRow)}
  <span class={row.basis === "matched" ? "muted" : ["badge", row.basis === "open" && "warning"]}>
    {STATES[row.basis]}
  </span>
{/snippet}

<p class="muted">
  Precincts get renamed, split and merged. Each name is tied to the precincts of the newest election, and only
  where that is certain. Unmatched votes still count in each margin.
</p>

{#each matches.value ?? [] as { id, label, rows } (id)}
  {@const open = rows.filter((row) => row.basis === "open").length}
  <Card
    title={label}
    lead="{number(rows.length - open)} of {number(rows.length)} settled{open > 0
      ? `, ${number(open)} to review`
      : ''}."
  >
    <details open={open > 0 || rows.some((row) => row.basis === "decided")}>
      <summary>Precincts</summary>
      <DataTable
        label="precincts in {label}"
        pageSize={10}
        rows={[...rows].sort((a, b) => ORDER.indexOf(a.basis) - ORDER.indexOf(b.basis))}
        columns={[
          { heading: "Name there", value: (row) => row.label },
          { heading: "In the newest election", value: counterpart },
          { heading: "State", value: (row) => STATES[row.basis], cell: status },
        ]}
      >
        {#snippet actions(row)}
          {#if row.basis === "open" && row.suggestions.length > 0}
            <RowButton
              label="Accept"
              of={row.label}
              onclick={() => act(() => decide(id, row, keysOf(row.suggestions.slice(0, 1))))}
            />
          {:else if row.basis === "decided"}
            <RowButton label="Undo" of={row.label} onclick={() => act(() => decide(id, row, null))} />
          {/if}
          <RowButton
            label="Choose"
            of={row.label}
            onclick={() => (editing = { source: id, row, targets: keysOf(row.to) })}
          />
        {/snippet}
      </DataTable>
    </details>
  </Card>
{:else}
  {#if matches.value}<p class="callout">
      There is nothing to match until you import a second election or a polling-place list.
    </p>{/if}
{/each}

{#if editing}
  {@const { source, row, targets } = editing}
  <FormDialog title={row.label} submit={() => decide(source, row, targets)} onclose={() => (editing = null)}>
    <p class="muted">
      Choose several if it was split, and none if it is gone. For a merge, give each old precinct the same
      one.
    </p>
    <Picker label="In the newest election" options={optionsFor(row)} bind:chosen={editing.targets} />
  </FormDialog>
{/if}

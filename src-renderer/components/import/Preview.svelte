<script lang="ts">
  import type { ImportPreview } from "../../../src-main/app/methods/imports.ts";
  import type { ColumnRole } from "../../../src-main/import/types.ts";
  import { count, number } from "../../format.ts";
  import { api } from "../../state/api.ts";
  import { act, draftOf, tell } from "../../state/ui.svelte.ts";
  import Card from "../Card.svelte";
  import DataTable from "../DataTable.svelte";
  import Field from "../Field.svelte";
  import Form from "../Form.svelte";
  import Picker from "../Picker.svelte";
  import ColumnRoles from "./ColumnRoles.svelte";
  import ContestTable from "./ContestTable.svelte";

  let {
    preview,
    reassign,
    onclose,
  }: { preview: ImportPreview; reassign: (roles: ColumnRole[]) => void; onclose: () => void } = $props();

  let date = $state(draftOf(() => preview.date ?? ""));
  let counties = $state(
    draftOf(() => (preview.knownCounties.length > 0 ? preview.knownCounties : preview.counties)),
  );

  const isResults = $derived(preview.contests.length > 0);
  const understood = $derived(isResults || preview.places.length > 0);
  const several = $derived(preview.counties.length > 1);
  const kept = ({ county }: { county: string | null }): boolean =>
    !several || county === null || counties.includes(county);
  const places = $derived(preview.places.filter(kept));
  const precincts = $derived(preview.precincts.filter(kept));
  const size = $derived(
    isResults
      ? `${count(preview.contests.length, "contest")} in ${count(precincts.length, "precinct")}`
      : count(places.length, "polling place"),
  );

  async function keep(): Promise<void> {
    await api.keepImport({ date: isResults ? date : null, counties: several ? counties : null });
    tell(`Imported ${size}.`);
    onclose();
  }

  function discard(): void {
    void act(api.discardImport);
    onclose();
  }
</script>

<Card
  title="Preview of {preview.fileName}"
  lead="{preview.format}: {size}. Nothing is kept until you say so."
  focused
>
  <Form action="Keep this import" submit={keep} disabled={!understood || preview.importedAs !== null}>
    {#if preview.importedAs !== null}
      <p class="callout warning">This very file is already imported, as "{preview.importedAs}".</p>
    {:else if !understood}
      <p class="callout warning">
        No results or polling places were found. See the problems below, and say what each column holds.
      </p>
    {:else if !isResults && preview.listedPlaces > 0}
      <p class="callout warning">
        These are added to the {count(preview.listedPlaces, "place")} already listed. To replace a list, undo its
        import first.
      </p>
    {:else if preview.problems.length > 0}
      <p class="callout warning">
        Read the {count(preview.problems.length, "note")} under "Problems" before you keep this.
      </p>
    {/if}
    {#if isResults}
      <div class="fields">
        <Field label="Date of that election" type="date" max="9999-12-31" required bind:value={date} />
      </div>
    {/if}
    {#if several}
      <Picker
        label="Counties to keep"
        options={preview.counties.map((county) => [county, county])}
        bind:chosen={counties}
      />
      {#if isResults}<p class="muted">
          Votes in the other counties still count in each margin, as safe votes.
        </p>{/if}
    {/if}
    {#snippet buttons()}<button type="button" onclick={discard}>Discard</button>{/snippet}
  </Form>
</Card>

{#if preview.problems.length > 0}
  <Card title="Problems">
    <DataTable
      label="problems"
      pageSize={8}
      rows={preview.problems}
      columns={[
        { heading: "Where", value: (problem) => problem.where || "The whole file" },
        { heading: "Problem", value: (problem) => problem.message },
      ]}
    />
  </Card>
{/if}

{#if isResults}
  <Card title="Contests and totals" lead="Compare these with your official totals.">
    <ContestTable label="contests in this file" contests={preview.contests} />
    <details>
      <summary>Precincts</summary>
      <DataTable
        label="precincts in this file"
        pageSize={10}
        rows={precincts}
        columns={[
          { heading: "Precinct", value: (precinct) => precinct.name },
          { heading: "County", value: (precinct) => precinct.county ?? "" },
          { heading: "Votes in the widest contest", value: (precinct) => precinct.votes, numeric: true },
        ]}
      />
    </details>
  </Card>
{:else if understood}
  <Card title="Places in this file">
    <DataTable
      label="places in this file"
      pageSize={10}
      rows={places}
      columns={[
        { heading: "Name", value: (place) => place.name },
        { heading: "Address", value: (place) => place.address },
        { heading: "Region", value: (place) => place.region },
        { heading: "Precincts", value: (place) => place.precincts.join("; ") },
      ]}
    />
  </Card>
{/if}

{#if preview.leftOut.length > 0}
  <Card title="Left out">
    <DataTable
      label="what was left out"
      pageSize={10}
      rows={preview.leftOut}
      columns={[
        { heading: "What", value: (item) => item.label },
        { heading: "Why", value: (item) => item.reason },
        { heading: "Rows", value: (item) => item.rows, numeric: true },
        {
          heading: "Count",
          value: (item) => item.votes,
          text: (item) => (item.votes ? number(item.votes) : ""),
          numeric: true,
        },
      ]}
    />
  </Card>
{/if}

{#if preview.columns.length > 0}<ColumnRoles columns={preview.columns} open={!understood} {reassign} />{/if}

<script lang="ts">
  import type { Overview } from "../../../src-main/app/methods/overview.ts";
  import type { Verdict } from "../../../src-main/draw/record.ts";
  import Card from "../../components/Card.svelte";
  import ExportButtons from "../../components/ExportButtons.svelte";
  import FileButton from "../../components/FileButton.svelte";
  import Heading from "../../components/Heading.svelte";
  import Modal from "../../components/Modal.svelte";
  import NextStep from "../../components/NextStep.svelte";
  import { count, longDate } from "../../format.ts";
  import { api } from "../../state/api.ts";
  import { act, query } from "../../state/ui.svelte.ts";
  import Calendar from "./Calendar.svelte";
  import Day from "./Day.svelte";
  import DrawDialog from "./DrawDialog.svelte";
  import Draws from "./Draws.svelte";
  import Seal from "./Seal.svelte";

  let { today, overview }: { today: string; overview: Overview | undefined } = $props();

  const loaded = query(api.listDeployments);
  let wantedDay = $state<string | null>(null);
  let drawing = $state.raw<{ days: string[]; redraw: boolean } | null>(null);
  let verdict = $state.raw<Verdict | null>(null);

  const days = $derived(loaded.value ?? []);
  const shown = $derived(
    days.find(({ day }) => day === wantedDay) ?? days.find(({ day }) => day >= today) ?? days.at(-1),
  );
  const standing = $derived(shown?.draws.at(-1));
  const undrawn = $derived(days.filter(({ draws }) => draws.length === 0).map(({ day }) => day));
  const readable = $derived(days.filter(({ draws }) => draws.at(-1)?.readable).map(({ day }) => day));
  const canDraw = $derived(overview?.steps.schedule.state === "done");

  function verify([file]: File[]): void {
    void act(async () => (verdict = await api.verifyRecord({ text: (await file?.text()) ?? "" })));
  }
</script>

<Heading title="Deployments" sensitive lead="Each day is drawn from the schedule by its own secret seed.">
  <FileButton label="Check a draw record…" choose={verify} />
  {#if canDraw && undrawn.length > 1}
    <button class="primary" onclick={() => (drawing = { days: undrawn, redraw: false })}>
      Draw {count(undrawn.length, "day")}
    </button>
  {/if}
</Heading>

{#if overview && !canDraw}
  <NextStep
    to="schedule"
    text={overview.steps.schedule.state === "to-do"
      ? "Compute a schedule before drawing."
      : "The schedule is out of date. Compute it again before you draw any more."}
  />
{/if}

{#if shown}
  {@const { day } = shown}
  <Calendar {days} bind:chosen={() => day, (other) => (wantedDay = other)} />
  {#if standing}
    <Draws
      draws={shown.draws}
      over={day < today}
      redraw={canDraw && shown.kind ? () => (drawing = { days: [day], redraw: true }) : null}
    />
  {/if}
  {#if standing?.readable}
    {#key standing.id}<Day draw={standing} />{/key}
  {:else if standing}
    <Card title={longDate(day)} lead="This day is sealed. Enter the passphrase to see it." />
  {:else}
    <Card title={longDate(day)} lead="Not drawn yet.">
      <p>
        <button
          class="primary"
          disabled={!canDraw}
          onclick={() => (drawing = { days: [day], redraw: false })}
        >
          Draw this day
        </button>
      </p>
    </Card>
  {/if}
{/if}

<Seal hasSealedDays={days.some(({ draws }) => draws.at(-1)?.readable === false)} />
{#if readable.length > 1}
  <div class="row">
    <ExportButtons what="all days as" make={(format) => api.exportDeployments({ days: readable, format })} />
  </div>
{/if}

{#if drawing}<DrawDialog {...drawing} onclose={() => (drawing = null)} />{/if}
{#if verdict}
  <Modal
    title={verdict.valid ? "The record is valid" : "The record is not valid"}
    onclose={() => (verdict = null)}
  >
    {#if verdict.valid}<p>
        Redoing the draw gives the same places. Compare each commitment with the one published before that
        day.
      </p>{/if}
    <ul>
      {#each verdict.commitments as { day, commitment }, i (i)}<li>
          {longDate(day)}<br /><code>{commitment}</code>
        </li>{/each}
      {#each verdict.faults as fault, i (i)}<li>{fault}</li>{/each}
    </ul>
    <p><button onclick={() => (verdict = null)}>Close</button></p>
  </Modal>
{/if}

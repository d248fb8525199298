<script lang="ts">
  import type { ScheduleView } from "../../../src-main/app/methods/schedule.ts";
  import Field from "../../components/Field.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import PercentField from "../../components/PercentField.svelte";
  import { api } from "../../state/api.ts";
  import { draftOf } from "../../state/ui.svelte.ts";

  let { policy, onclose }: { policy: ScheduleView["policy"]; onclose: () => void } = $props();

  const draft = $state(draftOf(() => policy));
</script>

<FormDialog title="Schedule options" submit={() => api.savePolicy(draft)} {onclose}>
  <fieldset>
    <legend>What to protect</legend>
    <label class="choice">
      <input type="radio" name="objective" value="outcome" bind:group={draft.objective} />The outcome: keep
      disruptions from changing the winner
    </label>
    <label class="choice">
      <input type="radio" name="objective" value="voters" bind:group={draft.objective} />Voters: lose as few
      as possible, however they vote
    </label>
  </fieldset>
  <div class="fields">
    <PercentField
      label="Minimum coverage"
      hint="Every place gets at least this chance of a team. The schedule shows what that costs."
      required
      bind:value={draft.minimumCoverage}
    />
    <Field
      label="Search time, in seconds"
      hint="For the whole election. Longer narrows the bounds."
      type="number"
      min="1"
      max="3600"
      required
      bind:value={draft.timeLimit}
    />
  </div>
  <p class="muted">To give a place a team always or never, use the table under Polling places.</p>
</FormDialog>

<script lang="ts">
  import type { PartView } from "../../../src-main/app/methods/schedule.ts";

  import Chart from "../../charts/Chart.svelte";
  import { riskCurves } from "../../charts/setups.ts";
  import Card from "../../components/Card.svelte";
  import DataTable from "../../components/DataTable.svelte";
  import Form from "../../components/Form.svelte";
  import PercentField from "../../components/PercentField.svelte";
  import { count, number, percent, percentUp } from "../../format.ts";
  import { api } from "../../state/api.ts";
  import { watched } from "../../state/job.svelte.ts";
  import { draftOf } from "../../state/ui.svelte.ts";
  import { teamsStudies } from "./studies.ts";

  let { part, subject }: { part: PartView; subject: string } = $props();

  let targetRisk = $state(draftOf(() => Math.max(0.01, Math.floor(part.result.risk.upper * 50) / 100)));
  const study = $derived(teamsStudies.get(subject));

  async function run(): Promise<void> {
    const asked = { subject, targetRisk, day: part.days[0] ?? "" };
    const found = await watched(() => api.findTeamsNeeded(asked));
    if (found) teamsStudies.set(asked.subject, { ...found, targetRisk: asked.targetRisk });
  }
</script>

<Card
  title="How many teams do I need?"
  lead="Tries other numbers of teams, against fewer and more disruptions. Each risk is a proven upper bound from a short search, so slightly fewer teams may do."
>
  <Form action="Work it out" submit={run}>
    <div class="fields"><PercentField label="Risk to reach" required bind:value={targetRisk} /></div>
  </Form>
  {#if study}
    <ul>
      {#each study.curves as { attacks, fewestTeams, outOfTime } (attacks)}
        <li>
          Against {count(attacks, "disruption")},
          {#if fewestTeams === null}no number of teams was shown to reach{:else}<strong>
              {count(fewestTeams, "team")}
            </strong> will reach{/if}
          a risk of {percent(study.targetRisk)}.
          {#if outOfTime}The search ran out of time; a longer one, under Options, may find fewer.{/if}
        </li>
      {/each}
    </ul>
    <Chart label="Risk against the number of teams" setup={riskCurves(study, part.disruptions)} height={20}>
      <DataTable
        label="risk by number of teams"
        pageSize={8}
        rows={study.curves.flatMap(({ attacks, points }) => points.map((point) => ({ attacks, ...point })))}
        columns={[
          { heading: "Disruptions", value: (row) => row.attacks, text: (row) => number(row.attacks) },
          { heading: "Teams", value: (row) => row.teams, numeric: true },
          {
            heading: "Risk, at most",
            value: (row) => row.risk,
            text: (row) => percentUp(row.risk),
            numeric: true,
          },
        ]}
      />
    </Chart>
  {/if}
</Card>

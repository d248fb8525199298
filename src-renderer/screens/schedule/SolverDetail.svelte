<script lang="ts">
  import type { PartView } from "../../../src-main/app/methods/schedule.ts";
  import { dateAndTime, number } from "../../format.ts";

  let { part, hash, createdAt }: { part: PartView; hash: string; createdAt: string } = $props();
</script>

<details class="card">
  <summary>Solver detail</summary>
  <dl class="facts">
    <dt>Proven bounds</dt>
    <dd>
      {part.result.risk.lower.toFixed(6)} to {part.result.risk.upper.toFixed(6)}{part.result.optimal
        ? ", optimal"
        : ""}
    </dd>
    <dt>Engine</dt>
    <dd>{part.result.method}, {part.result.seconds.toFixed(1)} s</dd>
    <dt>Patterns in the plan</dt>
    <dd>{number(part.patterns)}</dd>
    <dt>Expected voters lost</dt>
    <dd>{number(part.votersLost.plan)}, against {number(part.votersLost.none)} with no teams</dd>
    <dt>Computed</dt>
    <dd>{dateAndTime(createdAt)}</dd>
    <dt>Schedule's hash</dt>
    <dd><code>{hash}</code></dd>
  </dl>
</details>

<script lang="ts">
  import { job, stopJob } from "../state/job.svelte.ts";
  import { act } from "../state/ui.svelte.ts";
</script>

{#if job.view}
  <section class="row apart" aria-label="Work in progress">
    <div class="words">
      <strong role="status">{job.view.stage}…</strong>
      <span>{job.view.bounds}</span>
    </div>
    <div class="row">
      <span class="muted">{job.seconds} s</span><progress aria-label="Progress" value={job.view.share}
      ></progress>
      {#if job.view.canKeep}
        <button onclick={() => act(() => stopJob(true))}>Stop and keep the best</button>
      {/if}
      <button onclick={() => act(() => stopJob(false))}>Cancel</button>
    </div>
  </section>
{/if}

<style>
  section {
    padding: 0.5rem 1.75rem;
    border-bottom: 1px solid var(--line);
    background: var(--accent-soft);
  }
  .words {
    flex: 1 1 14rem;
  }
  .words span {
    display: block;
    min-height: 1.5em;
  }
</style>

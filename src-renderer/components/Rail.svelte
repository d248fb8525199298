<script lang="ts">
  import type { Overview, StepStatus } from "../../src-main/app/methods/overview.ts";
  import { go, STEPS, ui } from "../state/ui.svelte.ts";

  let { overview, demo, operator }: { overview: Overview | undefined; demo: boolean; operator: string } =
    $props();

  const statuses: Partial<Record<string, StepStatus>> = $derived(overview?.steps ?? {});
  const MARKS = { done: "✓", "out-of-date": "!" };
</script>

<nav aria-label="Steps">
  <header>
    <strong>{overview?.name}</strong>
    <span class="muted">{overview?.jurisdiction}</span>
    {#if demo}<span class="badge warning">Demo data</span>{/if}
  </header>
  <ol>
    {#each STEPS as step, i (step.id)}
      {@const status = statuses[step.id]}
      <li>
        <button aria-current={ui.screen === step.id ? "page" : undefined} onclick={() => go(step.id)}>
          <span class={["mark", status?.state]} aria-hidden="true">
            {status && status.state !== "to-do" ? MARKS[status.state] : i + 1}
          </span>
          <span>
            {step.label}
            {#if status}
              <small class={status.state}>
                {status.note}{#if status.state === "done"}<span class="unseen">, done</span>{/if}
              </small>
            {/if}
          </span>
        </button>
      </li>
    {/each}
  </ol>
  <footer>
    <button class="quiet" onclick={() => (ui.dialog = "operator")}>Operator: {operator}</button>
    <button class="quiet" onclick={() => go("help")}>Help</button>
  </footer>
</nav>

<style>
  nav {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 0.75rem;
    overflow-y: auto;
    padding: 1.25rem 0.6rem 0.75rem;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  header,
  footer {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    justify-items: start;
    gap: 0.15rem;
    overflow-wrap: anywhere;
  }
  header {
    padding: 0 0.6rem;
  }
  strong {
    font-size: 1rem;
    line-height: 1.3;
  }
  footer {
    margin-top: auto;
  }
  footer button {
    text-align: left;
    white-space: normal;
  }
  ol {
    padding: 0;
    list-style: none;
  }
  li button {
    display: flex;
    align-items: center;
    gap: 0.65rem;
    width: 100%;
    padding: 0.4rem 0.6rem;
    border: 0;
    line-height: 1.3;
    text-align: left;
    outline-offset: -2px;
  }
  li button[aria-current] {
    background: var(--accent-soft);
    font-weight: 650;
  }
  small {
    display: block;
    color: var(--muted);
    font-size: 0.75rem;
    font-weight: 400;
  }
  small.out-of-date {
    color: var(--warning);
  }
  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.4rem;
    height: 1.4rem;
    border: 1px solid var(--edge);
    border-radius: 50%;
    color: var(--muted);
    font-size: 0.75rem;
  }
  .mark.done {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  .mark.out-of-date {
    border-color: var(--warning);
    background: var(--warning-soft);
    color: var(--warning);
  }
  @media (max-width: 52rem) {
    nav {
      gap: 0.25rem;
      padding: 0.5rem;
      border-right: 0;
      border-bottom: 1px solid var(--line);
    }
    header,
    footer,
    ol {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      column-gap: 0.4rem;
    }
    li button {
      gap: 0.35rem;
      padding: 0.2rem 0.4rem;
    }
    small:not(.out-of-date) {
      display: none;
    }
  }
</style>

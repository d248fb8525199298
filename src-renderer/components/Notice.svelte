<script lang="ts">
  import { ui } from "../state/ui.svelte.ts";
</script>

<section aria-label="Messages" aria-live="polite">
  {#if ui.notice}
    <div class={["callout", ui.notice.failed && "danger"]}>
      <p role={ui.notice.failed ? "alert" : undefined}>{ui.notice.text}</p>
      <button class="quiet" onclick={() => (ui.notice = null)}>Dismiss</button>
    </div>
  {/if}
</section>

<style>
  .callout {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 1rem;
    padding-inline: 1.6rem;
    border-radius: 0;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>

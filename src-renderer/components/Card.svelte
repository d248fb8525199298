<script lang="ts">
  import type { Snippet } from "svelte";

  let {
    title,
    lead,
    focused = false,
    actions,
    children,
  }: {
    title: string;
    lead?: string;
    /** For a card that takes the place of the control that had the focus. */
    focused?: boolean;
    actions?: Snippet;
    children?: Snippet;
  } = $props();
  const id = $props.id();
</script>

<section class="card stack" aria-labelledby={id}>
  <div class="row apart">
    <div class="words">
      <h2 {id} tabindex="-1" {@attach (heading) => void (focused && heading.focus())}>{title}</h2>
      {#if lead}<p class="muted">{lead}</p>{/if}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </div>
  {@render children?.()}
</section>

<style>
  .words {
    flex: 1 1 16rem;
    min-width: 0;
  }
</style>

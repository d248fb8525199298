<script lang="ts">
  import type { Snippet } from "svelte";

  let {
    title,
    lead,
    sensitive = false,
    children,
  }: { title: string; lead?: string; sensitive?: boolean; children?: Snippet } = $props();
</script>

<header class="row apart">
  <div>
    <div class="row">
      <!-- Keyboard and screen-reader users land here on each new screen. -->
      <h1 tabindex="-1" {@attach (heading) => heading.focus()}>{title}</h1>
      {#if sensitive}<span class="badge warning">Sensitive</span>{/if}
    </div>
    {#if lead}<p class="muted">{lead}</p>{/if}
  </div>
  <div class="row">{@render children?.()}</div>
</header>

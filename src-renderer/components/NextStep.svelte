<script lang="ts">
  import { go, STEPS, type ScreenId } from "../state/ui.svelte.ts";

  let { to, text }: { to: ScreenId; text: string } = $props();
</script>

<div class="callout row apart">
  <p>{text}</p>
  <button onclick={() => go(to)}>Go to {STEPS.find((step) => step.id === to)?.label}</button>
</div>

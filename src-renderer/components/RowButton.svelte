<script lang="ts">
  let { label, of, onclick }: { label: string; of: string; onclick: () => void } = $props();
</script>

<button type="button" class="quiet" aria-label="{label}: {of}" {onclick}>{label}</button>

<script lang="ts" generics="Value">
  let {
    label,
    options,
    value = $bindable(),
  }: { label: string; options: readonly (readonly [Value, string])[]; value: Value } = $props();
</script>

<div class="tabs" role="group" aria-label={label}>
  {#each options as [option, text] (option)}
    <button aria-pressed={option === value} onclick={() => (value = option)}>{text}</button>
  {/each}
</div>

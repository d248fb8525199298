<script lang="ts" generics="Value extends string | number | null">
  import type { HTMLInputAttributes } from "svelte/elements";

  let {
    label,
    hint,
    value = $bindable(),
    ...input
  }: { label: string; hint?: string; value: Value } & Omit<HTMLInputAttributes, "value"> = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  <input
    {id}
    aria-describedby={hint ? `${id}-hint` : undefined}
    autocomplete="off"
    spellcheck="false"
    {...input}
    bind:value
  />
  {#if hint}<small id="{id}-hint">{hint}</small>{/if}
</div>

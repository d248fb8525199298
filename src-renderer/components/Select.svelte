<script lang="ts" generics="Value">
  let {
    label,
    hint,
    hideLabel = false,
    options,
    value = $bindable(),
  }: {
    label: string;
    hint?: string;
    /** Inside a table, where the headings say what it is. */
    hideLabel?: boolean;
    options: readonly (readonly [Value, string])[];
    value: Value;
  } = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id} class:unseen={hideLabel}>{label}</label>
  <select {id} aria-describedby={hint ? `${id}-hint` : undefined} bind:value>
    {#each options as [option, text], i (i)}<option value={option}>{text}</option>{/each}
  </select>
  {#if hint}<small id="{id}-hint">{hint}</small>{/if}
</div>

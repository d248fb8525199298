<script lang="ts">
  import Field from "./Field.svelte";

  let {
    value = $bindable(),
    label,
    ...rest
  }: {
    label: string;
    hint?: string;
    placeholder?: string;
    required?: boolean;
    value: number | null;
  } = $props();

  const asPercent = (): number | null => (value === null ? null : Number((value * 100).toFixed(6)));
  const fromPercent = (typed: number | null): void => void (value = typed === null ? null : typed / 100);
</script>

<Field
  label="{label} (%)"
  type="number"
  min="0"
  max="100"
  step="any"
  {...rest}
  bind:value={asPercent, fromPercent}
/>

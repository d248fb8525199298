<script lang="ts">
  import Select from "./Select.svelte";

  let { value = $bindable() }: { value: string } = $props();

  const zones = $derived([...new Set([value, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort());
</script>

<Select
  label="Time zone"
  hint="A voting day is over at midnight there, wherever this computer is."
  options={zones.map((zone) => [zone, zone.replaceAll("_", " ")] as const)}
  bind:value
/>

<script lang="ts">
  import type { ForecastView } from "../../../src-main/app/methods/forecast.ts";
  import PercentField from "../../components/PercentField.svelte";
  import Select from "../../components/Select.svelte";
  import { draftOf } from "../../state/ui.svelte.ts";

  let {
    label,
    costs,
    optional = false,
    value = $bindable(),
  }: {
    label: string;
    costs: ForecastView["costs"];
    /** Offers null, for the same cost as on election day. */
    optional?: boolean;
    value: number | null;
  } = $props();

  type Choice = number | null | "other";
  let isOther = $state(draftOf(() => value !== null && !costs.some(({ lossShare }) => lossShare === value)));
  const options: (readonly [Choice, string])[] = $derived([
    ...(optional ? [[null, "The same as on election day"] as const] : []),
    ...costs.map(({ lossShare, label }) => [lossShare, label] as const),
    ["other", "Another share of the votes"],
  ]);

  function choose(choice: Choice): void {
    isOther = choice === "other";
    if (choice !== "other") value = choice;
  }
</script>

<Select {label} {options} bind:value={() => (isOther ? "other" : value), choose} />
{#if isOther}<PercentField label="{label}: votes lost" required bind:value />{/if}

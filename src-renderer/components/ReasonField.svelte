<script lang="ts">
  import Field from "./Field.svelte";

  let { value = $bindable() }: { value: string } = $props();
</script>

<Field
  label="Reason"
  hint="It goes in the after-election record, and no passphrase hides it. Do not say where a team is."
  bind:value
/>

<script lang="ts">
  let {
    label,
    primary = false,
    multiple = false,
    disabled = false,
    choose,
  }: {
    label: string;
    primary?: boolean;
    multiple?: boolean;
    disabled?: boolean;
    choose: (files: File[]) => void;
  } = $props();

  let input: HTMLInputElement;

  function onchange(): void {
    const files = [...(input.files ?? [])];
    // So that choosing the same file again counts as a change.
    input.value = "";
    if (files.length > 0) choose(files);
  }
</script>

<button class:primary {disabled} onclick={() => input.click()}>{label}</button>
<input type="file" hidden {multiple} bind:this={input} {onchange} />

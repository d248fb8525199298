<script lang="ts" generics="File extends { id: string; name: string }">
  let {
    files,
    note,
    choose,
  }: { files: readonly File[]; note: (file: File) => string; choose: (file: File) => void } = $props();
</script>

<ul>
  {#each files as file (file.id)}
    <li>
      <button onclick={() => choose(file)}>{file.name}<small class="muted">{note(file)}</small></button>
    </li>
  {:else}
    <li class="muted">There are none yet.</li>
  {/each}
</ul>

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  button {
    width: 100%;
    padding: 0.35rem 0.5rem;
    border: 0;
    color: var(--accent);
    text-align: left;
    overflow-wrap: anywhere;
  }
  small {
    display: block;
    font-weight: 400;
  }
</style>

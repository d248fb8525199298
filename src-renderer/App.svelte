<script lang="ts">
  import { onMount } from "svelte";
  import { bridge } from "./bridge/bridge.ts";
  import Dialogs from "./components/Dialogs.svelte";
  import Notice from "./components/Notice.svelte";
  import Workspace from "./components/Workspace.svelte";
  import Help from "./screens/Help.svelte";
  import Welcome from "./screens/Welcome.svelte";
  import { api } from "./state/api.ts";
  import { obey } from "./state/commands.ts";
  import { resumeJob } from "./state/job.svelte.ts";
  import { query, showFailure, ui } from "./state/ui.svelte.ts";

  const session = query(api.getSession);
  const workspaceId = $derived(session.value?.workspace?.id);

  $effect.pre(() => {
    void workspaceId;
    ui.screen = "election";
    ui.resultsTab = "files";
  });

  onMount(() => {
    bridge.onCommand(obey);
    resumeJob().catch(showFailure);
  });

  // A file dropped beside the import area must not replace the page.
  const ignore = (event: DragEvent): void => event.preventDefault();
</script>

<svelte:window ondragover={ignore} ondrop={ignore} />

{#if session.value?.workspace}
  {#key workspaceId}
    <Workspace session={session.value} workspace={session.value.workspace} />
  {/key}
{:else}
  <main class="stack">
    <Notice />
    {#if ui.screen === "help"}
      <Help />
    {:else if session.value}
      <Welcome session={session.value} />
    {/if}
  </main>
{/if}
{#if session.value}
  <Dialogs session={session.value} />
{/if}

<style>
  main {
    max-width: 56rem;
    margin: 0 auto;
    padding: 8vh 1.5rem 2rem;
  }
</style>

<script lang="ts">
  import icon from "../../build/icon.svg";
  import type { SessionView } from "../../src-main/app/methods/workspaces.ts";
  import Card from "../components/Card.svelte";
  import FileList from "../components/FileList.svelte";
  import { api } from "../state/api.ts";
  import { act, go, ui } from "../state/ui.svelte.ts";

  let { session }: { session: SessionView } = $props();
</script>

<svelte:head><title>Pollwarden</title></svelte:head>

<header>
  <img src={icon} alt="" width="64" height="64" />
  <div>
    <h1>Pollwarden</h1>
    <p class="muted">
      Send protection teams where they keep an election safest, in a way that no one can predict and anyone
      can check.
    </p>
  </div>
</header>

{#if session.problem}<p class="callout warning" role="alert">{session.problem}</p>{/if}

<div class="columns">
  <Card
    title="Start an election"
    lead="You need one file of past results by precinct. A list of polling places helps."
  >
    <p><button class="primary" onclick={() => (ui.dialog = "new")}>New workspace</button></p>
  </Card>
  <Card
    title="Look around first"
    lead="An invented county, with its results, places, teams and voting days filled in."
  >
    <p><button onclick={() => act(api.createDemo)}>Open the demo county</button></p>
  </Card>
</div>

<Card title="Open a workspace">
  {#snippet actions()}
    {#if session.canBrowse}<button onclick={() => act(api.browseForWorkspace)}>Browse…</button>{/if}
    <button onclick={() => (ui.dialog = "restore")}>Restore a backup…</button>
  {/snippet}
  <FileList
    files={session.recent}
    note={(file) => file.path}
    choose={({ id }) => act(() => api.openWorkspace({ id }))}
  />
</Card>

<p class="muted">
  Version {session.version}. Nothing leaves this computer.
  <button class="quiet" onclick={() => go("help")}>Help</button>
</p>

<style>
  header {
    display: flex;
    align-items: center;
    gap: 1rem;
    margin-bottom: 1rem;
  }
  h1 {
    font-size: 2rem;
  }
  .columns {
    gap: 0.85rem;
  }
</style>

<script lang="ts">
  import Card from "../../components/Card.svelte";
  import Field from "../../components/Field.svelte";
  import FormDialog from "../../components/FormDialog.svelte";
  import { api } from "../../state/api.ts";
  import { act, query, ui } from "../../state/ui.svelte.ts";

  let { hasSealedDays }: { hasSealedDays: boolean } = $props();

  const LEADS = {
    none: "Anyone with a copy of the workspace file can read the days to come. A passphrase prevents that.",
    locked: "Seeds and deployments are sealed until you enter the passphrase.",
    unlocked: "The file stays sealed. This window can read it until you lock it or close the workspace.",
  };

  const seal = query(api.getSeal);
  let asking = $state<{ purpose: "seal" | "unlock"; passphrase: string; again: string } | null>(null);

  const ask = (purpose: "seal" | "unlock"): void => void (asking = { purpose, passphrase: "", again: "" });

  async function submit({ purpose, passphrase, again }: NonNullable<typeof asking>): Promise<void> {
    if (purpose === "unlock") return api.unlockDraws({ passphrase });
    if (passphrase !== again) throw new Error("The two passphrases differ.");
    return api.sealDraws({ passphrase });
  }

  function remove(lost: boolean): void {
    ui.question = {
      title: lost ? "Go on without the passphrase?" : "Remove the passphrase?",
      text: lost
        ? "The sealed days stay unreadable unless it turns up. You will be able to redraw them, and to draw new days."
        : "The days to come will be readable in any copy of the workspace file.",
      action: lost ? "Go on without it" : "Remove it",
      run: api.removePassphrase,
    };
  }
</script>

{#if seal.value}
  <Card title="Passphrase" lead={LEADS[seal.value]}>
    {#snippet actions()}
      {#if seal.value === "locked" || hasSealedDays}<button class="primary" onclick={() => ask("unlock")}>
          Enter the passphrase
        </button>{/if}
      {#if seal.value === "none"}
        <button onclick={() => ask("seal")}>Seal with a passphrase</button>
      {:else if seal.value === "locked"}
        <button onclick={() => remove(true)}>Passphrase lost</button>
      {:else}
        <button onclick={() => act(api.lockDraws)}>Lock now</button>
        <button onclick={() => remove(false)}>Remove the passphrase</button>
      {/if}
    {/snippet}
  </Card>
{/if}

{#if asking}
  {@const sealing = asking.purpose === "seal"}
  <FormDialog
    title={sealing ? "Seal the deployments" : "Unlock the deployments"}
    action={sealing ? "Seal" : "Unlock"}
    submit={() => submit(asking!)}
    onclose={() => (asking = null)}
  >
    <Field
      label="Passphrase"
      hint={sealing ? "At least 12 characters. It cannot be recovered." : undefined}
      type="password"
      required
      bind:value={asking.passphrase}
    />
    {#if sealing}
      <Field label="The same again" type="password" required bind:value={asking.again} />
      <p class="muted">Backups and exports made before now are not sealed.</p>
    {/if}
  </FormDialog>
{/if}

<script lang="ts">
  import type { Snippet } from "svelte";
  import Form from "./Form.svelte";
  import Modal from "./Modal.svelte";

  let {
    title,
    action = "Save",
    submit,
    onclose,
    disabled,
    children,
  }: {
    title: string;
    action?: string;
    submit: () => Promise<unknown>;
    onclose: () => void;
    disabled?: boolean;
    children: Snippet;
  } = $props();
</script>

<Modal {title} {onclose}>
  <Form {action} {disabled} submit={() => submit().then(onclose)}>
    {@render children()}
    {#snippet buttons()}<button type="button" onclick={onclose}>Cancel</button>{/snippet}
  </Form>
</Modal>

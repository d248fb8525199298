<script lang="ts">
  import type { ImportView } from "../../../src-main/app/methods/imports.ts";
  import { api } from "../../state/api.ts";
  import { ui } from "../../state/ui.svelte.ts";
  import RowButton from "../RowButton.svelte";

  let { entry }: { entry: ImportView } = $props();

  function ask(): void {
    const { id, kind, fileName } = entry;
    const what = kind === "results" ? "The results" : "The polling places, with your edits to them,";
    ui.question = {
      title: "Undo this import?",
      text: `${what} from ${fileName} are taken out of the workspace. Deployments already drawn stay as they are. You can import the file again.`,
      action: "Undo the import",
      run: () => api.undoImport({ id }),
    };
  }
</script>

<RowButton label="Undo import" of={entry.fileName} onclick={ask} />

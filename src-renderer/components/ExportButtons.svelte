<script lang="ts">
  import type { ExportedFile } from "../../src-main/app/host.ts";
  import { download } from "../state/ui.svelte.ts";

  let { what = "", make }: { what?: string; make: (format: "csv" | "xlsx") => Promise<ExportedFile> } =
    $props();
</script>

<button onclick={() => download(() => make("csv"))}>Export {what} CSV</button>
<button onclick={() => download(() => make("xlsx"))}>Export {what} Excel</button>

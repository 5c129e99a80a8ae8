import { ClipboardPaste } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { t } from "@/lib/messages/translate";
import { useGrid } from "../state/grid-context";
import { useBlockCommands } from "./use-block-commands";

/** Takes rows from a spreadsheet as new records, wherever in the list the user is. */
export function NewRowsBox(): ReactNode {
  const { abilities, range } = useGrid();
  const { paste } = useBlockCommands();
  if (!abilities.actions.includes("create")) return null;
  return (
    <label className="flex h-8 shrink-0 items-center gap-2 border-t px-4 text-muted -outline-offset-2 outline-accent has-focus-visible:outline-2 max-sm:hidden">
      <ClipboardPaste className="size-4 shrink-0" />
      <input
        aria-label={t("grid.ranges.newRows")}
        placeholder={t("grid.ranges.newRowsHere", { columns: range.shown.map(({ label }) => label).join(", ") })}
        className="min-w-0 flex-1 truncate outline-none"
        data-holds-no-text
        value=""
        onChange={() => toast(t("grid.ranges.pasteOnly"), { id: "paste" })}
        onPaste={(event) => {
          event.preventDefault();
          paste(event.clipboardData.getData("text/plain"));
        }}
      />
    </label>
  );
}

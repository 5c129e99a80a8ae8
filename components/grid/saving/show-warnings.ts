import { toast } from "sonner";
import type { SavedWarnings } from "@/lib/contracts/bulk";
import { formatCount } from "@/lib/messages/wording";

/** Says what is doubtful in values that have just been saved. */
export function showWarnings(warnings: SavedWarnings | undefined): void {
  const [first] = warnings?.items ?? [];
  if (!warnings || !first) return;
  const more = warnings.count > 1 ? ` Please check ${formatCount(warnings.count - 1)} more too.` : "";
  toast.warning(`Saved, but please check ${first.name}. ${first.message}${more}`, { duration: 15_000 });
}

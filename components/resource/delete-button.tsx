import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { CalledOff } from "@/lib/client/ask";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { messageOf } from "@/lib/resources/problem";
import { titleOf, type RecordData, type Resource } from "@/lib/resources/resource";
import { Button } from "../ui/button";

interface Props {
  resource: Resource;
  record: RecordData;
  onDeleted: () => void;
}

export function DeleteButton({ resource, record, onDeleted }: Props): ReactNode {
  const announce = useUndoToast();
  async function remove(): Promise<void> {
    try {
      const { changeSetId } = await api("DELETE", `${resource.name}/${record.id}`);
      onDeleted();
      announce(`Deleted ${titleOf(resource, record)}.`, changeSetId);
    } catch (error) {
      if (!(error instanceof CalledOff)) toast.error(messageOf(error));
    }
  }
  return (
    <Button variant="danger" onClick={() => void remove()}>
      <Trash2 />
      Delete
    </Button>
  );
}

import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { t } from "@/lib/messages/translate";
import { titleOf, type RecordData, type Resource } from "@/lib/resources/model/resource";
import { Button } from "../ui/button";
import { useDeletion } from "./use-deletion";

interface Props {
  resource: Resource;
  record: RecordData;
  onDeleted: () => void;
}

export function DeleteButton({ resource, record, onDeleted }: Props): ReactNode {
  const announce = useUndoToast();
  const { start, isPending, dialog } = useDeletion(resource, {
    choose: () => ({ ids: [record.id], subject: titleOf(resource, record) }),
    onDeleted(message, changeSetId) {
      onDeleted();
      announce(message, changeSetId);
    },
  });
  return (
    <>
      <Button variant="danger" aria-disabled={isPending} onClick={start}>
        <Trash2 />
        {t("common.delete")}
      </Button>
      {dialog}
    </>
  );
}

import type { ReactNode } from "react";
import type { Question } from "@/lib/contracts/portal";
import { t } from "@/lib/messages/translate";
import { Button } from "./button";
import { Dialog } from "./dialog";

export function QuestionDialog({
  question: { title, consequence, action },
  onAnswer,
}: {
  question: Question;
  onAnswer: (goesAhead: boolean) => void;
}): ReactNode {
  return (
    <Dialog title={title} onClose={() => onAnswer(false)}>
      <p className="leading-5 text-muted">{consequence}</p>
      <div className="flex justify-end gap-2">
        <Button onClick={() => onAnswer(false)}>{t("common.cancel")}</Button>
        <Button variant="danger" onClick={() => onAnswer(true)}>
          {action}
        </Button>
      </div>
    </Dialog>
  );
}

import { useMemo, type ReactNode } from "react";
import { referrerNouns } from "@/lib/client/referrer-wording";
import { referenceNamed, type Released, type Successors } from "@/lib/contracts/bulk";
import { t } from "@/lib/messages/translate";
import type { Field, Values } from "@/lib/resources/model/field";
import { FormField } from "../form/form-field";
import { SubmitButton } from "../form/submit-button";
import { useFieldForm } from "../form/use-field-form";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";

interface Props {
  subject: string;
  released: Released[];
  onDelete: (successors: Successors) => Promise<void>;
  onClose: () => void;
}

/** A successor is offered where many share one record, as reports do a manager. An account is one person's own. */
function successorField({ reference, movable }: Released): Field | undefined {
  const { resource, field } = referenceNamed(reference);
  if (movable === 0 || !field.inverseLabel) return undefined;
  const { noun } = referrerNouns(reference);
  const hint = field.target === resource.name ? t("record-page.deletion.movesUp", { noun }) : undefined;
  return { ...field, label: t("record-page.deletion.successor", { noun }), hint };
}

function consequenceOf(released: Released): string {
  const { reference, count, names, movable, hasUnseen } = released;
  const { noun, many, counted } = referrerNouns(reference);
  const isOffered = !!successorField(released);
  const who = { names: names.join(", "), more: Math.max(0, count - names.length) };
  return [
    count > 0 && t("record-page.deletion.willLose", { counted: counted(count), noun, ...who }),
    isOffered &&
      (movable < count
        ? t("record-page.deletion.chooseForSome", { count: movable })
        : t("record-page.deletion.choose")),
    hasUnseen && t("record-page.deletion.unseenWillLose", { many, noun }),
  ]
    .filter(Boolean)
    .join(" ");
}

export function SuccessorDialog({ subject, released, onDelete, onClose }: Props): ReactNode {
  const fields = useMemo(() => released.flatMap((one) => successorField(one) ?? []), [released]);
  const { form, onSubmit } = useFieldForm(fields, (values: Values) => {
    const chosen = (one: Released): number | null => Number(values[successorField(one)?.name ?? ""]) || null;
    return onDelete(Object.fromEntries(released.map((one) => [one.reference, chosen(one)])));
  });
  const { errors, isSubmitting } = form.formState;
  return (
    <Dialog title={t("record-page.deletion.question", { subject })} onClose={onClose}>
      <form method="post" noValidate onSubmit={onSubmit} className="flex flex-col gap-3">
        {released.map((one) => (
          <p key={one.reference} className="leading-5 wrap-anywhere">
            {consequenceOf(one)}
          </p>
        ))}
        {fields.map((field) => (
          <FormField key={field.name} form={form} field={field} />
        ))}
        {errors.root && <Notice>{errors.root.message}</Notice>}
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>{t("common.cancel")}</Button>
          <SubmitButton variant="danger" aria-busy={isSubmitting}>
            {t("common.delete")}
          </SubmitButton>
        </div>
      </form>
    </Dialog>
  );
}

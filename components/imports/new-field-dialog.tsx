import type { ReactNode } from "react";
import { api } from "@/lib/client/api";
import { t } from "@/lib/messages/translate";
import { customFields, nameFor } from "@/lib/resources/declared/custom-fields";
import { declareField } from "@/lib/resources/model/declare";
import { CUSTOM, type Field, type Values } from "@/lib/resources/model/field";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import { readDate } from "@/lib/resources/values/dates";
import { ShortForm } from "../form/short-form";
import { Dialog } from "../ui/dialog";

interface Props {
  resource: Resource;
  header: string;
  samples: readonly string[];
  onMade: (fieldName: string) => void;
  onClose: () => void;
}

const FIELDS: Field[] = [
  fieldOf(customFields, "label"),
  fieldOf(customFields, "name"),
  declareField({
    name: "type",
    type: "choice",
    label: "import-page.newField.type",
    required: true,
    options: ["text", "number", "date", "boolean"],
  }),
];

function likelyType(samples: readonly string[]): string {
  const all = (fits: (text: string) => unknown): boolean => samples.length > 0 && samples.every(fits);
  if (all((text) => /\D/.test(text) && (readDate(text, "dmy") ?? readDate(text, "mdy")))) return "date";
  if (all((text) => /^(?:yes|no|true|false)$/i.test(text))) return "boolean";
  return all((text) => /^-?(?:0|[1-9]\d{0,8})(?:[.,]\d+)?$/.test(text)) ? "number" : "text";
}

export function NewFieldDialog({ resource, header, samples, onMade, onClose }: Props): ReactNode {
  async function make(values: Values): Promise<void> {
    const { data } = await api<{ name: string }>("POST", customFields.name, {
      body: { ...values, resource: resource.name },
    });
    onMade(CUSTOM + data.name);
  }
  return (
    <Dialog title={t("import-page.newField.title")} onClose={onClose}>
      <ShortForm
        fields={FIELDS}
        action={t("import-page.newField.action")}
        values={{ label: header, name: nameFor(header), type: likelyType(samples) }}
        submit={make}
      />
    </Dialog>
  );
}

import { clsx } from "clsx";
import { useId, type ReactNode } from "react";
import { entryOf, textOf } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import type { Both } from "@/lib/contracts/duplicates";
import { t } from "@/lib/messages/translate";
import type { Field } from "@/lib/resources/model/field";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { RecordAvatar } from "../ui/avatar";

export type Side = 0 | 1;

export const SIDES: Both<Side> = [0, 1];

interface ChoiceProps {
  legend: string;
  chosen: Side;
  onChoose: (side: Side) => void;
  isBarred?: (side: Side) => boolean;
  children: (side: Side) => ReactNode;
}

/** One question, with each record's answer in that record's column. */
export function SideBySide({ legend, chosen, onChoose, isBarred, children }: ChoiceProps): ReactNode {
  const name = useId();
  return (
    <fieldset className="grid min-w-0 grid-cols-2 gap-x-2">
      <legend className="mb-1 font-medium wrap-anywhere">{legend}</legend>
      {SIDES.map((side) => (
        <label
          key={side}
          className={clsx(
            "flex min-w-0 cursor-pointer items-start gap-2 rounded-md border px-2 py-1.5 has-disabled:cursor-not-allowed has-disabled:line-through",
            side === chosen && "border-accent bg-accent-soft",
          )}
        >
          <input
            type="radio"
            name={name}
            className="mt-0.5 shrink-0"
            checked={side === chosen}
            disabled={isBarred?.(side)}
            onChange={() => onChoose(side)}
          />
          <span className="min-w-0 leading-5 whitespace-pre-line wrap-anywhere">{children(side)}</span>
        </label>
      ))}
    </fieldset>
  );
}

interface ValueProps {
  resource: Resource;
  record: RecordData;
  field: Field;
  isEmpty: boolean;
}

export function OfferedValue({ resource, record, field, isEmpty }: ValueProps): ReactNode {
  const locale = useLocale();
  if (isEmpty) return <span className="text-muted italic">{t("duplicates.merge.empty")}</span>;
  if (field.type === "opaque") return t("duplicates.merge.opaque");
  if (field.type !== "photo") return textOf(entryOf(record, field), field, locale);
  return (
    <>
      <RecordAvatar resource={resource} record={record} size="large" />
      <span className="sr-only">{t("duplicates.merge.photo")}</span>
    </>
  );
}

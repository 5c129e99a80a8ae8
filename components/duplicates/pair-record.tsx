import Link from "next/link";
import type { ReactNode } from "react";
import { entryOf, textOf } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { t } from "@/lib/messages/translate";
import { pathOf, titleOf, type RecordData, type Resource } from "@/lib/resources/model/resource";
import { RecordAvatar } from "../ui/avatar";

const TELLING = [
  "designation",
  "departmentId",
  "company",
  "employeeNumber",
  "emailAddress",
  "hireDate",
  "endDate",
  "birthDate",
  "description",
];

/** One of a pair, with what most often shows whether the two are the same. */
export function PairRecord({ resource, record }: { resource: Resource; record: RecordData }): ReactNode {
  const locale = useLocale();
  const details = resource.fields
    .filter(({ name }) => TELLING.includes(name))
    .flatMap((field) => {
      const text = textOf(entryOf(record, field), field, locale);
      return !text ? [] : field.type === "date" ? t("duplicates.list.date", { field: field.name, date: text }) : text;
    });
  return (
    <div className="flex min-w-0 items-start gap-2">
      {resource.isPerson && <RecordAvatar resource={resource} record={record} size="medium" />}
      <div className="min-w-0 leading-5 wrap-anywhere">
        <Link href={`${pathOf(resource)}/${record.id}`} prefetch={false} className="link font-medium">
          {titleOf(resource, record)}
        </Link>
        <p className="line-clamp-3 text-muted">{details.join(" · ")}</p>
      </div>
    </div>
  );
}

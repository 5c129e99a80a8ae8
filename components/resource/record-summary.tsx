import Link from "next/link";
import type { ReactNode } from "react";
import { referrersOf } from "@/lib/resources/registry";
import { pathOf, titleOf, type RecordData, type Resource } from "@/lib/resources/resource";
import { RecordAvatar } from "../ui/avatar";
import { PhotoPicker } from "./photo-picker";

interface Props {
  resource: Resource;
  record: RecordData;
  mayChangePhoto: boolean;
}

/** Who or what a record is, with links to the records that refer to it. */
export function RecordSummary({ resource, record, mayChangePhoto }: Props): ReactNode {
  const name = titleOf(resource, record);
  const subtitle = resource.subtitle && record[resource.subtitle];
  return (
    <div className="flex flex-wrap items-center gap-4">
      {mayChangePhoto && "photo" in record ? (
        <PhotoPicker resource={resource} record={record} />
      ) : (
        resource.isPerson && <RecordAvatar resource={resource} record={record} large />
      )}
      <div className="min-w-40 flex-1 wrap-anywhere">
        <p className="text-lg leading-6 font-semibold">{name}</p>
        {typeof subtitle === "string" && <p className="text-muted">{subtitle}</p>}
      </div>
      {referrersOf(resource)
        .filter(({ field }) => field.inverseLabel)
        .map(({ resource: referrer, field }) => (
          <Link
            key={referrer.name + field.name}
            prefetch={false}
            className="link"
            href={`${pathOf(referrer)}?filter[${field.name}]=${record.id}`}
          >
            {field.inverseLabel}
          </Link>
        ))}
    </div>
  );
}

import { Mail, Phone, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { useApiQuery } from "@/lib/client/use-api-query";
import { hrefOf } from "@/lib/client/value-links";
import { t } from "@/lib/messages/translate";
import { pathOf, titleOf, type RecordData, type Referrers, type Resource } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { RecordAvatar } from "../ui/avatar";
import { PhotoPicker } from "./photo-picker";

interface Props {
  resource: Resource;
  record: RecordData;
  referrers: readonly Referrers[];
  mark: ReactNode;
  mayChangePhoto: boolean;
}

/** Not those in `custom`, which may be someone else's, such as a next of kin's. */
function contactLinks({ fields }: Resource, record: RecordData): { href: string; text: string; Icon: LucideIcon }[] {
  return fields.flatMap((field) => {
    const text = record[field.name];
    const href = hrefOf(field, text);
    return href && typeof text === "string" ? { text, href, Icon: field.type === "email" ? Mail : Phone } : [];
  });
}

function ReferrersLink({ resource, label, query, total }: Referrers): ReactNode {
  const locale = useLocale();
  const count = useApiQuery<{ total: number }>(`${resource}?${query}&pageSize=1&fields=id`).data?.total ?? total;
  return (
    count > 0 && (
      <Link prefetch={false} className="link" href={`${pathOf(resourceNamed(resource))}?${query}`}>
        {t("record-page.referrers", { label, number: locale.number(count) })}
      </Link>
    )
  );
}

/** Who or what a record is, with links to the records that refer to it. */
export function RecordSummary({ resource, record, referrers, mark, mayChangePhoto }: Props): ReactNode {
  const name = titleOf(resource, record);
  const subtitle = resource.subtitle && record[resource.subtitle];
  return (
    <div className="flex flex-wrap items-center gap-4">
      {mayChangePhoto && "photo" in record ? (
        <PhotoPicker resource={resource} record={record} />
      ) : (
        resource.isPerson && <RecordAvatar resource={resource} record={record} size="large" />
      )}
      <div className="min-w-56 flex-1 wrap-anywhere">
        <p className="text-lg leading-6 font-semibold">
          {name}
          {mark}
        </p>
        {typeof subtitle === "string" && subtitle !== name && <p className="text-muted">{subtitle}</p>}
        <p className="mt-1 flex flex-wrap gap-x-4 gap-y-1 empty:hidden">
          {contactLinks(resource, record).map(({ href, text, Icon }) => (
            <a key={href} href={href} className="flex items-center gap-1.5 text-accent hover:underline">
              <Icon className="size-3.5 shrink-0" />
              {text}
            </a>
          ))}
        </p>
      </div>
      {referrers.map((one) => (
        <ReferrersLink key={`${one.resource}?${one.query}`} {...one} />
      ))}
    </div>
  );
}

import { ExternalLink, Mail, Phone } from "lucide-react";
import type { ReactNode } from "react";
import { hrefOf } from "@/lib/client/value-links";
import { t } from "@/lib/messages/translate";
import type { Field } from "@/lib/resources/model/field";

interface Props {
  field: Field;
  text: string;
  tabIndex?: number;
}

/** Stands beside a value, so that a click on the text itself still selects or edits it. */
export function ValueLink({ field, text, tabIndex }: Props): ReactNode {
  const href = hrefOf(field, text);
  if (!href) return null;
  const Icon = field.type === "email" ? Mail : field.type === "phone" ? Phone : ExternalLink;
  const label = t("form.link", { type: field.type, text });
  return (
    <a
      {...{ href, tabIndex }}
      {...(field.type === "url" && { target: "_blank", rel: "noopener noreferrer" })}
      aria-label={label}
      title={label}
      className="flex size-6 shrink-0 items-center justify-center rounded-md text-accent hover:bg-hover"
    >
      <Icon className="size-3.5" />
    </a>
  );
}

import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { EditorProps } from "@/components/form/structure-field";
import { Button } from "@/components/ui/button";
import { t } from "@/lib/messages/translate";

export function ClaimsEditor({ value: claims, onChange }: EditorProps<{ type: string; value: string }[]>): ReactNode {
  return (
    <div className="flex flex-col items-start gap-2">
      <p className="text-muted">{t("users-page.claims.help")}</p>
      {claims.map((claim, at) => (
        <div key={at} className="flex w-full gap-2">
          {(["type", "value"] as const).map((part) => (
            <input
              key={part}
              aria-label={t("users-page.claims.part", { number: at + 1, part })}
              placeholder={t(`users-page.claims.${part}`)}
              className="control min-w-0 flex-1"
              value={claim[part]}
              onChange={({ target }) => onChange(claims.with(at, { ...claim, [part]: target.value }))}
            />
          ))}
          <Button
            variant="quiet"
            square
            aria-label={t("users-page.claims.remove", { number: at + 1 })}
            onClick={() => onChange(claims.toSpliced(at, 1))}
          >
            <X />
          </Button>
        </div>
      ))}
      <Button onClick={() => onChange([...claims, { type: "", value: "" }])}>
        <Plus />
        {t("users-page.claims.add")}
      </Button>
    </div>
  );
}

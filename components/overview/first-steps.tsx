import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { ButtonLink } from "../ui/button";

export interface Rights {
  read: boolean;
  import: boolean;
  add: boolean;
  invite: boolean;
  seeHistory: boolean;
}

const STEPS = [
  { right: "import", href: "/employees/import" },
  { right: "add", href: "/employees/new" },
  { right: "invite", href: "/admin/users/new" },
] as const;

export function FirstSteps({ may }: { may: Rights }): ReactNode {
  const steps = STEPS.filter(({ right }) => may[right]);
  return (
    <div className="mx-auto flex w-full max-w-xl flex-col gap-4 py-8">
      <h2 className="text-xl font-semibold">{t("overview-page.firstSteps.welcome")}</h2>
      {steps.length === 0 && <p className="text-muted">{t("overview-page.firstSteps.none")}</p>}
      <ol className="flex flex-col gap-3">
        {steps.map(({ right, href }, at) => (
          <li key={href} className="flex flex-wrap items-center gap-3 rounded-lg border p-4">
            <span className="grid size-7 place-items-center rounded-full bg-accent-soft font-semibold text-accent">
              {at + 1}
            </span>
            <div className="flex-1 basis-52 leading-5">
              <h3 className="font-semibold">{t(`overview-page.firstSteps.${right}Title`)}</h3>
              <p className="text-muted">{t(`overview-page.firstSteps.${right}Text`)}</p>
            </div>
            <ButtonLink href={href} variant={at === 0 ? "primary" : "secondary"}>
              {t(`overview-page.firstSteps.${right}Action`)}
            </ButtonLink>
          </li>
        ))}
      </ol>
    </div>
  );
}

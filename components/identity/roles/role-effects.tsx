import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { RoleEffect } from "@/lib/contracts/account";
import { t } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";

function who({ userCount, userNames }: RoleEffect): string {
  const more = userCount - userNames.length;
  if (userNames.length === 0) return users.counted(userCount);
  const names = userNames.join(", ");
  return more > 0 ? t("roles-page.effects.namesAndMore", { names, more }) : names;
}

export function RoleEffects({
  effects,
  onAnswer,
}: {
  effects: RoleEffect[];
  onAnswer: (goesOn: boolean) => void;
}): ReactNode {
  return (
    <Dialog title={t("roles-page.effects.title")} onClose={() => onAnswer(false)}>
      {effects.map((effect, at) => (
        <div key={at} className="rounded-md border p-3 leading-5 wrap-anywhere">
          <h3 className="mb-1 font-medium">{who(effect)}</h3>
          <ul>
            {effect.gains.map((gain) => (
              <li key={gain} className="flex gap-2">
                <Plus
                  role="img"
                  aria-label={t("roles-page.effects.gains")}
                  className="mt-0.5 size-4 shrink-0 text-success"
                />
                {gain}
              </li>
            ))}
            {effect.losses.map((loss) => (
              <li key={loss} className="flex gap-2">
                <Minus
                  role="img"
                  aria-label={t("roles-page.effects.loses")}
                  className="mt-0.5 size-4 shrink-0 text-danger"
                />
                {loss}
              </li>
            ))}
          </ul>
        </div>
      ))}
      <div className="flex justify-end gap-2">
        <Button onClick={() => onAnswer(false)}>{t("roles-page.effects.keepEditing")}</Button>
        <Button variant="primary" onClick={() => onAnswer(true)}>
          {t("roles-page.effects.save")}
        </Button>
      </div>
    </Dialog>
  );
}

import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { accountFields, PRESETS, type AccountInfo } from "@/lib/contracts/calendar";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { ShortForm } from "../form/short-form";
import { Button } from "../ui/button";
import { SelectFilter } from "../ui/filter-controls";

export function connectGoogle(): void {
  api<{ url: string }>("POST", "calendar/google").then(
    ({ data }) => location.assign(data.url),
    (error: unknown) => toast.error(messageOf(error)),
  );
}

/** With `again`, it asks for the new password of an account that is there. */
export function AddAccount({
  again,
  hasGoogle,
  onAdded,
}: {
  again: AccountInfo | undefined;
  hasGoogle: boolean;
  onAdded: () => void;
}): ReactNode {
  const [chosen, choose] = useState(PRESETS[0].id);
  const preset = PRESETS.find(({ id }) => id === chosen);
  const values = again ?? { name: preset?.url ? preset.name : "", url: preset?.url, username: "" };
  return (
    <>
      {!again && (
        <>
          <SelectFilter
            label={t("calendar-page.connect.provider")}
            value={chosen}
            onChange={choose}
            choices={[["google", "Google"], ...PRESETS.map(({ id, name }) => [id, name] as const)]}
          />
          <p className="leading-5 text-muted">
            {preset?.help ??
              (hasGoogle ? t("calendar-page.connect.googleAsks") : t("calendar-page.connect.googleNotSetUp"))}{" "}
            {t("calendar-page.connect.seenByAll")}
          </p>
        </>
      )}
      {preset ? (
        <ShortForm
          key={chosen}
          fields={accountFields}
          action={t("calendar-page.connect.action")}
          takesFocus={false}
          values={{ name: values.name, url: values.url ?? "", username: values.username ?? "" }}
          submit={(body) => api("POST", "calendar/accounts", { body }).then(onAdded)}
        />
      ) : (
        <Button variant="primary" disabled={!hasGoogle} onClick={connectGoogle}>
          {t("calendar-page.connect.toGoogle")}
        </Button>
      )}
    </>
  );
}

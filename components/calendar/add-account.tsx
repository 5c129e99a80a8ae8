import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { accountFields, PRESETS, type AccountInfo } from "@/lib/contracts/calendar";
import { messageOf } from "@/lib/messages/problem";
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
  const [chosen, choose] = useState<string>(PRESETS[0].name);
  const preset = PRESETS.find(({ name }) => name === chosen);
  const values = again ?? { name: preset?.url ? chosen : "", url: preset?.url, username: "" };
  return (
    <>
      {!again && (
        <>
          <SelectFilter
            label="Provider"
            value={chosen}
            onChange={choose}
            choices={["Google", ...PRESETS.map(({ name }) => name)].map((name) => [name, name])}
          />
          <p className="leading-5 text-muted">
            {preset?.help ??
              (hasGoogle
                ? "Google will ask for your consent."
                : "For Google, the operator must first set AUTH_GOOGLE_ID and AUTH_GOOGLE_SECRET.")}{" "}
            Everyone who may open this page will see the calendars that you pick.
          </p>
        </>
      )}
      {preset ? (
        <ShortForm
          key={chosen}
          fields={accountFields}
          action="Connect"
          takesFocus={false}
          values={{ name: values.name, url: values.url ?? "", username: values.username ?? "" }}
          submit={(body) => api("POST", "calendar/accounts", { body }).then(onAdded)}
        />
      ) : (
        <Button variant="primary" disabled={!hasGoogle} onClick={connectGoogle}>
          Continue to Google
        </Button>
      )}
    </>
  );
}

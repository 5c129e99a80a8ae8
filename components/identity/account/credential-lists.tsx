import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Item, Section } from "@/components/ui/section";
import { useLocale } from "@/lib/client/locale";
import { useIsHydrated } from "@/lib/client/use-is-hydrated";
import { t } from "@/lib/messages/translate";
import type { Account } from "./use-credentials";

/** The server's HTML cannot know the reader's time zone. */
function useInstant(): (instant: string) => string {
  const locale = useLocale();
  return useIsHydrated() ? (instant) => locale.instant(instant) : () => "…";
}

const line = (...parts: (string | null | false)[]): string => parts.filter(Boolean).join(" · ");

export function LoginList({ credentials, revoke }: Account): ReactNode {
  const when = useInstant();
  return credentials.logins.map(({ id, provider, label, createdAt }) => (
    <Item key={id} title={provider} detail={line(label, t("account-page.logins.linked", { time: when(createdAt) }))}>
      {revoke && (
        <ConfirmButton
          label={t("account-page.logins.unlink")}
          question={t("account-page.logins.unlinkQuestion", { provider })}
          consequence={t("account-page.logins.unlinkConsequence")}
          onConfirm={() => revoke(`logins/${id}`)}
        />
      )}
    </Item>
  ));
}

export function KeyList({ credentials, revoke }: Account): ReactNode {
  const when = useInstant();
  return credentials.keys.map(({ id, name, isReadOnly, expiresAt, lastUsedAt }) => (
    <Item
      key={id}
      title={name}
      detail={line(
        isReadOnly && t("account-page.keys.readOnly"),
        lastUsedAt ? t("account-page.keys.lastUsed", { time: when(lastUsedAt) }) : t("account-page.keys.neverUsed"),
        expiresAt && t("account-page.keys.validUntil", { time: when(expiresAt) }),
      )}
    >
      {revoke && (
        <ConfirmButton
          label={t("account-page.keys.revoke")}
          question={t("account-page.keys.revokeQuestion", { name })}
          consequence={t("account-page.keys.revokeConsequence")}
          onConfirm={() => revoke(`keys/${id}`)}
        />
      )}
    </Item>
  ));
}

export function Sessions({ credentials: { sessions }, revoke }: Account): ReactNode {
  const when = useInstant();
  return (
    <Section title={t("account-page.sessions.title")}>
      {sessions.length === 0 && <p className="text-muted">{t("account-page.sessions.none")}</p>}
      {sessions.map(({ id, isCurrent, address, browser, createdAt }) => (
        <Item
          key={id}
          title={describeBrowser(browser)}
          detail={line(
            isCurrent && t("account-page.sessions.current"),
            address,
            t("account-page.sessions.since", { time: when(createdAt) }),
          )}
        >
          {revoke && !isCurrent && (
            <Button onClick={() => revoke(`sessions/${id}`)}>{t("account-page.sessions.end")}</Button>
          )}
        </Item>
      ))}
    </Section>
  );
}

export function Activity({ credentials: { events } }: Account): ReactNode {
  const when = useInstant();
  return (
    <Section title={t("account-page.activity.title")}>
      <ul className="flex flex-col gap-1.5 leading-5">
        {events.map(({ kind, detail, actorName, address, createdAt }, at) => (
          <li key={at} className="flex flex-wrap justify-between gap-x-3 wrap-anywhere">
            <span>
              {kind}{" "}
              <span className="text-muted">
                {line(detail, actorName && t("account-page.activity.by", { name: actorName }), address)}
              </span>
            </span>
            <span className="text-muted tabular-nums">{when(createdAt)}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}

// Each browser's name also holds those of the ones after it.
const BROWSERS = { "Edg/": "Edge", "OPR/": "Opera", "Firefox/": "Firefox", "Chrome/": "Chrome", "Safari/": "Safari" };

const SYSTEMS = {
  Windows: "Windows",
  Android: "Android",
  iPhone: "iPhone",
  iPad: "iPad",
  "Mac OS": "macOS",
  Linux: "Linux",
};

/** "Firefox on Windows": enough to recognise one's own device. */
export function describeBrowser(userAgent: string | null): string {
  const find = (names: Record<string, string>): string | undefined =>
    Object.entries(names).find(([mark]) => userAgent?.includes(mark))?.[1];
  const [browser, system] = [find(BROWSERS) ?? t("account-page.sessions.unknownBrowser"), find(SYSTEMS)];
  return system ? t("account-page.sessions.browserOnSystem", { browser, system }) : browser;
}

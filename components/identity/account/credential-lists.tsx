import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Item, Section } from "@/components/ui/section";
import { useLocale } from "@/lib/client/locale";
import { useIsHydrated } from "@/lib/client/use-is-hydrated";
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
    <Item key={id} title={provider} detail={line(label, `linked ${when(createdAt)}`)}>
      {revoke && (
        <ConfirmButton
          label="Unlink"
          question={`Unlink ${provider}?`}
          consequence="The sessions that were opened through it end, which may include this one. To use it again, link it on the account page."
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
        isReadOnly && "Read-only",
        lastUsedAt ? `Last used ${when(lastUsedAt)}` : "Never used",
        expiresAt && `Valid until ${when(expiresAt)}`,
      )}
    >
      {revoke && (
        <ConfirmButton
          label="Revoke"
          question={`Revoke “${name}”?`}
          consequence="Programs that use this key stop working at once."
          onConfirm={() => revoke(`keys/${id}`)}
        />
      )}
    </Item>
  ));
}

export function Sessions({ credentials: { sessions }, revoke }: Account): ReactNode {
  const when = useInstant();
  return (
    <Section title="Sessions">
      {sessions.length === 0 && <p className="text-muted">Not signed in anywhere.</p>}
      {sessions.map(({ id, isCurrent, address, browser, createdAt }) => (
        <Item
          key={id}
          title={describeBrowser(browser)}
          detail={line(isCurrent && "This session", address, `since ${when(createdAt)}`)}
        >
          {revoke && !isCurrent && <Button onClick={() => revoke(`sessions/${id}`)}>End</Button>}
        </Item>
      ))}
    </Section>
  );
}

export function Activity({ credentials: { events } }: Account): ReactNode {
  const when = useInstant();
  return (
    <Section title="Recent activity">
      <ul className="flex flex-col gap-1.5 leading-5">
        {events.map(({ kind, detail, actorName, address, createdAt }, at) => (
          <li key={at} className="flex flex-wrap justify-between gap-x-3 wrap-anywhere">
            <span>
              {kind} <span className="text-muted">{line(detail, actorName && `by ${actorName}`, address)}</span>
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
  return [find(BROWSERS) ?? "A browser", find(SYSTEMS)].filter(Boolean).join(" on ");
}

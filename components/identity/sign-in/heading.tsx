import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";

export function Heading({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div>
      <h1 className="text-lg font-semibold">{title}</h1>
      <p className="leading-5 wrap-anywhere text-muted">{children}</p>
    </div>
  );
}

export const BackToSignIn = (): ReactNode => (
  <a className="link self-start" href="/login">
    {t("sign-in-page.back")}
  </a>
);

export function DeadEnd({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <>
      <Heading title={title}>{children}</Heading>
      <BackToSignIn />
    </>
  );
}

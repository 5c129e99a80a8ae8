import type { ReactNode } from "react";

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
    Back to sign-in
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

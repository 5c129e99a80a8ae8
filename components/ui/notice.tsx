import { clsx } from "clsx";
import { CircleAlert, Info } from "lucide-react";
import type { ReactNode } from "react";

const tones = {
  danger: "bg-danger-soft [&>svg]:text-danger",
  warning: "bg-warning-soft [&>svg]:text-warning",
  plain: "bg-accent-soft [&>svg]:text-accent",
};

interface Props {
  tone?: keyof typeof tones;
  /** Buttons that settle the matter. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = "danger", actions, children }: Props): ReactNode {
  const [role, Icon] = tone === "plain" ? ["note", Info] : ["alert", CircleAlert];
  return (
    <div role={role} className={clsx("flex items-start gap-2 rounded-md px-3 py-1.5", tones[tone])}>
      <Icon className="mt-2 size-4 shrink-0" />
      <div className="flex min-w-0 flex-1 flex-wrap items-start gap-x-3">
        <p className="min-w-0 flex-1 basis-56 py-1.5 leading-5 wrap-anywhere">{children}</p>
        {actions && <div className="flex max-w-full flex-wrap gap-2">{actions}</div>}
      </div>
    </div>
  );
}

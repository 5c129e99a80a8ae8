import { ArrowRight } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { t } from "@/lib/messages/translate";

export interface Difference {
  label: string;
  /** Undefined where there was no record before. */
  before: string | undefined;
  after: string;
}

const shown = (text: string): ReactNode =>
  text === "" ? <i className="text-muted">{t("shell.difference.empty")}</i> : <bdi>{text}</bdi>;

export function BeforeAfter({ differences }: { differences: readonly Difference[] }): ReactNode {
  if (differences.length === 0) return null;
  return (
    <dl className="grid grid-cols-[6.5rem_1fr] gap-x-3 leading-5 sm:grid-cols-[8rem_1fr]">
      {differences.map(({ label, before, after }, at) => (
        <Fragment key={at}>
          <dt className="text-muted wrap-anywhere">{label}</dt>
          <dd className="line-clamp-4 wrap-anywhere">
            {before !== undefined && (
              <>
                <del className="text-muted no-underline">{shown(before)}</del>
                <ArrowRight
                  role="img"
                  aria-label={t("shell.difference.to")}
                  className="mx-1.5 inline size-3 text-muted"
                />
              </>
            )}
            {shown(after)}
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

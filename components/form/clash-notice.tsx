import type { ReactNode } from "react";
import { textOf, type Entry } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { rich, t } from "@/lib/messages/translate";
import type { Field } from "@/lib/resources/model/field";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";

interface Props {
  /** Whose field it is, where that is not plain from the page. */
  subject?: string;
  field: Field;
  theirs: Entry;
  /** Left out where the user's own value stands right beside the notice. */
  mine?: Entry;
  onKeepTheirs: () => void;
  onUseMine: () => void;
}

export function ClashNotice({ subject, field, theirs, mine, onKeepTheirs, onUseMine }: Props): ReactNode {
  const locale = useLocale();
  const b = (chunks: ReactNode): ReactNode => <b className="font-semibold">{chunks}</b>;
  const show = (entry: Entry): string => textOf(entry, field, locale) || t("form.clash.empty");
  const { label } = field;
  const change =
    textOf(theirs, field, locale) === undefined
      ? t("form.clash.changed", { label })
      : rich("form.clash.changedTo", { label, value: show(theirs), b });
  const actions = (
    <>
      <Button onClick={onKeepTheirs}>{t("form.clash.keepTheirs")}</Button>
      <Button onClick={onUseMine}>{t("form.clash.useMine")}</Button>
    </>
  );
  return (
    <Notice tone="warning" actions={actions}>
      {subject ? rich("form.clash.about", { name: subject, change: () => change }) : change}
      {mine !== undefined && <> {rich("form.clash.entered", { value: show(mine), b })}</>}
    </Notice>
  );
}

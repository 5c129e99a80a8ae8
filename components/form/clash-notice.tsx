import type { ReactNode } from "react";
import { textOf, type Entry } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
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
  const show = (entry: Entry): ReactNode => (
    <b className="font-semibold">{textOf(entry, field, locale) || "(empty)"}</b>
  );
  const actions = (
    <>
      <Button onClick={onKeepTheirs}>Keep theirs</Button>
      <Button onClick={onUseMine}>Use mine</Button>
    </>
  );
  return (
    <Notice tone="warning" actions={actions}>
      {subject && `${subject}: `}Someone else changed {field.label}
      {textOf(theirs, field, locale) !== undefined && <> to {show(theirs)}</>}.
      {mine !== undefined && <> You entered {show(mine)}.</>}
    </Notice>
  );
}

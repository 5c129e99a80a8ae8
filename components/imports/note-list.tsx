import { clsx } from "clsx";
import type { ReactNode } from "react";
import { describeNote, type ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";

const MOST_SHOWN = 200;

export function NoteList({
  title,
  notes,
  className,
}: {
  title: string;
  notes: ImportNote[];
  className: string;
}): ReactNode {
  return (
    <ul
      tabIndex={0}
      aria-label={title}
      className={clsx("max-h-56 overflow-y-auto rounded-md px-3 py-2 leading-6 wrap-anywhere", className)}
    >
      {notes.slice(0, MOST_SHOWN).map((note, at) => (
        <li key={at}>
          {describeNote(note)}
          {note.value &&
            !note.message.includes(quote(note.value.trim())) &&
            ` ${t("import-page.preview.cellHas", { value: quote(note.value) })}`}
        </li>
      ))}
      {notes.length > MOST_SHOWN && <li>{t("import-page.firstOnly", { count: MOST_SHOWN })}</li>}
    </ul>
  );
}

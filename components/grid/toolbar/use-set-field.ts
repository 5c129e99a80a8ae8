import { useEffect, useEffectEvent, useRef, useState } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import type { RecordVersions, SavedWarnings, SetClashes } from "@/lib/contracts/bulk";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Field, Values } from "@/lib/resources/model/field";
import { showWarnings } from "../saving/send-block";
import { useGrid } from "../state/grid-context";

export interface ClashQuestion extends SetClashes {
  field: Field;
  /** Undefined calls it off. */
  onAnswer: (answer: "overwrite" | "leave out" | undefined) => void;
}

interface SetField {
  count: number;
  set: (field: Field, values: Values) => Promise<void>;
  question: ClashQuestion | undefined;
}

/** The version of each record, by id. */
type Seen = Map<number, number>;

const pairsOf = ({ ids, versions }: RecordVersions): [number, number][] => ids.map((id, at) => [id, versions[at] ?? 1]);

/** Sets a field on the records that were selected when this was mounted, unless someone has changed that field since. */
export function useSetField(onDone: () => void): SetField {
  const { resource, selection, history } = useGrid();
  const [count, setCount] = useState(selection.count);
  const [question, setQuestion] = useState<ClashQuestion>();
  const reading = useRef<Promise<Seen>>(undefined);

  function readSelection(): Promise<Seen> {
    if (reading.current) return reading.current;
    const read = selection.resolve().then((found) => new Map(pairsOf(found)));
    // After a failure, Set reads again and shows the reason.
    read.then(
      ({ size }) => setCount(size),
      () => (reading.current = undefined),
    );
    return (reading.current = read);
  }
  const onOpen = useEffectEvent(() => void readSelection());
  useEffect(() => onOpen(), []);

  function recount({ size }: Seen): Error {
    setCount(size);
    return new Error(t("grid.setField.selectionChanged", { count: size, counted: resource.counted(size) }));
  }

  async function set(field: Field, values: Values): Promise<void> {
    const seen = await readSelection();
    if (seen.size !== count || count === 0) throw recount(seen);
    // An answer holds for this field and value only.
    const rows = new Map(seen);
    while (rows.size > 0) {
      try {
        const body = { ids: [...rows.keys()], versions: [...rows.values()], set: values };
        const { data, changeSetId } = await api<{ updated: number; warnings?: SavedWarnings }>(
          "POST",
          `${resource.name}/bulk`,
          { body },
        );
        const notes = [
          rows.size > data.updated && t("grid.setField.hadThatValue", { count: rows.size - data.updated }),
          seen.size > rows.size && t("grid.setField.leftOut", { count: seen.size - rows.size }),
        ];
        history.announce(
          [t("grid.setField.changed", { counted: resource.counted(data.updated) }), ...notes].filter(Boolean).join(" "),
          changeSetId,
        );
        showWarnings(data.warnings);
        break;
      } catch (error) {
        const { gone, clashing, clashes } = (error instanceof Problem ? error.members : {}) as Partial<SetClashes> & {
          gone?: number[];
        };
        if (gone) {
          for (const id of gone) seen.delete(id);
          selection.forget(gone);
          throw recount(seen);
        }
        if (!clashing || !clashes) throw error;
        const answer = await new Promise((onAnswer) => setQuestion({ field, clashing, clashes, onAnswer }));
        setQuestion(undefined);
        if (!answer) return;
        // Only what was shown is overwritten: a still later change is asked about again.
        for (const [id, version] of pairsOf(clashing))
          if (answer === "overwrite") rows.set(id, version);
          else rows.delete(id);
      }
    }
    if (rows.size === 0) toast(t("grid.setField.allLeftOut"));
    onDone();
  }

  return { count, set, question };
}

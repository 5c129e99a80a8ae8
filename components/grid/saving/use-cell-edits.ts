import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { findSought, isSought } from "@/components/form/candidates";
import { api } from "@/lib/client/api";
import { CalledOff } from "@/lib/client/ask";
import { clashIn } from "@/lib/client/clash";
import { dayText } from "@/lib/client/days";
import { entryOf, valueOf, type Entry } from "@/lib/client/field-values";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { isReference, type Value } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import { titleOf, type RecordData, type Resource } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { fieldSchema } from "@/lib/resources/schemas/schema";
import { warningsOf } from "@/lib/resources/schemas/warnings";
import { cellKey, type CellEdit, type CellInput, type Looks } from "./cells";
import type { BlockInput } from "./read-cells";
import { saveBlock } from "./save-block";
import { showWarnings } from "./send-block";
import type { UndoStack } from "./use-undo-stack";

export interface CellEdits {
  edits: ReadonlyMap<string, CellEdit>;
  /** What saving has told us about records, which may be newer than the list. */
  answers: ReadonlyMap<number, RecordData>;
  save: (input: CellInput) => void;
  /** Many cells as one change set. Those that are not valid stay marked, and the rest are saved. */
  saveBlock: (rows: readonly BlockInput[]) => void;
  discard: (...keys: string[]) => void;
}

const SHOWN_AS_SAVED_MS = 1_500;

export const isUnsaved = (edit?: CellEdit): boolean => !!edit && edit.status !== "saving" && edit.status !== "saved";

export function useCellEdits(resource: Resource, history: UndoStack): CellEdits {
  const { withMutex, remember } = history;
  const queryClient = useQueryClient();
  const [edits, setEdits] = useState(new Map<string, CellEdit>());
  const [answers, setAnswers] = useState(new Map<number, RecordData>());
  // The version that our own last save of a cell made. Without it a second quick edit would clash with the first.
  const ownVersions = useRef(new Map<string, number>());
  // Saves go on after the page has been left, and a failure then has no cell to show in.
  const isShown = useRef(true);
  useEffect(() => {
    isShown.current = true;
    return () => void (isShown.current = false);
  }, []);
  const isSaving = [...edits.values()].some(({ status }) => status === "saving");
  useEffect(() => {
    if (!isSaving) return;
    const ask = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isSaving]);

  /** With `previous`, only those cells that the user has not typed something newer into meanwhile. */
  function showAll(looks: Looks, previous?: Looks): void {
    setEdits((all) => {
      const next = new Map(all);
      for (const [key, edit] of looks) {
        if (previous && all.get(key) !== previous.get(key)) continue;
        if (edit) next.set(key, edit);
        else next.delete(key);
      }
      return next;
    });
  }

  const show = (key: string, edit: CellEdit | undefined, previous?: CellEdit): void =>
    showAll(new Map([[key, edit]]), previous && new Map([[key, previous]]));

  function learn(...records: RecordData[]): void {
    setAnswers((all) => new Map([...all, ...records.map((record) => [record.id, record] as const)]));
    // The page that is shown by now may have read these records before they were saved.
    if (!isShown.current) void queryClient.invalidateQueries();
  }

  /** The value to send, or the cell's look if there is none. */
  function check(input: CellInput): { value: Value } | CellEdit {
    const { data: value, error } = fieldSchema(input.field).safeParse(valueOf(input.entry, input.field));
    if (!error && !input.fault) return { value };
    return { ...input, status: "invalid", reason: input.fault ?? error?.issues[0]?.message ?? "" };
  }

  /** A cell that may hold something else by now is sent even if it looks unchanged. */
  async function send(key: string, saving: CellEdit, value: Value, isInDoubt: boolean): Promise<void> {
    const { record, field } = saving;
    const version = Math.max(record.version, ownVersions.current.get(key) ?? 0);
    if (value === memberOf(record, field.name) && version === record.version && !isInDoubt)
      return show(key, undefined, saving);
    const body = { [field.name]: value, version };
    const { data, changeSetId } = await api<RecordData>("PATCH", `${resource.name}/${record.id}`, { body });
    ownVersions.current.set(key, data.version);
    remember(changeSetId);
    learn(data);
    const doubts = warningsOf(resource, data, dayText(new Date()), [field.name]);
    const items = doubts.map(({ message }) => ({ id: data.id, name: titleOf(resource, data), message }));
    showWarnings({ count: items.length, items });
    const saved: CellEdit = { record: data, field, entry: entryOf(data, field), status: "saved" };
    show(key, saved, saving);
    setTimeout(() => show(key, undefined, saved), SHOWN_AS_SAVED_MS);
  }

  function showFailure(key: string, saving: CellEdit, entry: Entry, error: unknown): void {
    if (error instanceof CalledOff) return show(key, undefined, saving);
    const [current, reason] = [clashIn(error)?.current, messageOf(error)];
    if (current) learn(current);
    const failed = { ...saving, entry };
    show(
      key,
      current ? { ...failed, record: current, status: "clashing" } : { ...failed, status: "refused", reason },
      saving,
    );
    if (!isShown.current)
      toast.error(
        t("grid.saving.fieldNotSaved", { name: titleOf(resource, saving.record), label: saving.field.label, reason }),
        {
          duration: Infinity,
        },
      );
  }

  function save({ record, field, entry: given, fault, warning }: CellInput): void {
    const key = cellKey(record.id, field);
    // A name is looked up while the typist goes on, and keeps its place among the writes.
    const lookup = isReference(field) && isSought(given) ? findSought(resourceNamed(field.target), given) : undefined;
    lookup?.catch(() => undefined);
    const checked = lookup ? { value: null } : check({ record, field, entry: given, fault });
    if (!("value" in checked)) return show(key, checked);
    if (warning) toast.warning(warning);
    const saving: CellEdit = { record, field, entry: given, status: "saving" };
    const isInDoubt = ["saving", "refused"].includes(edits.get(key)?.status ?? "");
    show(key, saving);
    void withMutex(async () => {
      let entry = given;
      try {
        const found = await lookup;
        entry = found ?? given;
        await send(key, saving, found?.id ?? checked.value, isInDoubt);
      } catch (error) {
        showFailure(key, saving, entry, error);
      }
    });
  }

  const readAgain = (): Promise<void> => queryClient.invalidateQueries();
  return {
    edits,
    answers,
    save,
    saveBlock: (rows) =>
      saveBlock({ resource, edits, history, showAll, learn, ownVersions: ownVersions.current, readAgain }, rows),
    discard: (...keys) => showAll(new Map(keys.map((key) => [key, undefined]))),
  };
}

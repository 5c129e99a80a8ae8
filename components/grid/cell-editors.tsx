import type { CustomCellEditorProps } from "ag-grid-react";
import { useEffect, useEffectEvent, useState, type KeyboardEvent as KeyEvent, type ReactNode } from "react";
import { entryOf, onOneLine, referenceIn, type Entry } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import type { ChoiceField, Field, ReferenceField } from "@/lib/resources/field";
import { ReferencePicker } from "../form/reference-picker";
import { useGrid } from "./grid-context";
import { cellKey } from "./cell-key";
import { isUnsaved, type CellInput } from "./use-cell-edits";
import type { GridRow } from "./use-rows";

type EditorProps<Kind extends Field = Field> = CustomCellEditorProps<GridRow, CellInput> & { field: Kind };

/** What the cell held when editing began, and how to hand AG Grid a new entry for that very record. */
function useEditedCell({ data, field, onValueChange }: EditorProps): { first: Entry; report: (entry: Entry) => void } {
  const { rows, cells } = useGrid();
  const [start] = useState(() => {
    const edit = cells.edits.get(cellKey(data.id, field));
    const record = isUnsaved(edit) ? edit?.record : rows.records.get(data.id);
    return { record, entry: edit ? edit.entry : record ? entryOf(record, field) : null };
  });
  return {
    first: start.entry,
    report: (entry) => start.record && onValueChange({ record: start.record, field, entry }),
  };
}

/** As in a spreadsheet, a typed character replaces what the cell held. */
function typedAtStart({ eventKey }: EditorProps): string | undefined {
  if (eventKey === "Backspace") return "";
  return eventKey?.length === 1 ? eventKey : undefined;
}

function focusAtEnd(input: HTMLInputElement | HTMLTextAreaElement | null): void {
  input?.focus();
  input?.setSelectionRange(input.value.length, input.value.length);
}

function useTextInput(props: EditorProps): {
  "aria-label": string;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
} {
  const { first, report } = useEditedCell(props);
  const locale = useLocale();
  const isDate = props.field.type === "date";
  const held = typeof first === "number" ? locale.decimal(first) : typeof first === "string" ? first : "";
  const [text, setText] = useState(typedAtStart(props) ?? (isDate ? locale.dateForTyping(held) : held));
  const reportText = (typed: string): void =>
    report(isDate ? locale.typedDate(typed) : props.field.type === "number" ? locale.typedNumber(typed) : typed);
  const reportFirst = useEffectEvent(() => reportText(text));
  useEffect(() => reportFirst(), []);
  return {
    "aria-label": props.field.label,
    value: props.field.type === "longText" ? text : onOneLine(text),
    onChange({ target: { value } }) {
      setText(value);
      reportText(value);
    },
  };
}

export function TextEditor(props: EditorProps): ReactNode {
  const example = useLocale().dateForTyping("2024-12-31");
  return (
    <input
      ref={focusAtEnd}
      dir="auto"
      autoComplete="off"
      placeholder={props.field.type === "date" ? example : undefined}
      className="absolute inset-0 w-full bg-surface px-2.5 outline-2 -outline-offset-2 outline-accent max-sm:text-[16px]"
      {...useTextInput(props)}
    />
  );
}

export function LongTextEditor(props: EditorProps): ReactNode {
  return (
    <div className="floating w-80 p-2">
      <textarea ref={focusAtEnd} dir="auto" rows={5} className="control w-full" {...useTextInput(props)} />
      <p className="text-xs text-muted">Enter saves. Shift+Enter starts a new line.</p>
    </div>
  );
}

const focus = (element: HTMLElement | null): void => element?.focus();

/** What is typed picks the first option that starts so, and Enter takes it. */
export function ChoiceEditor(props: EditorProps<ChoiceField>): ReactNode {
  const { first, report } = useEditedCell(props);
  const { field, stopEditing } = props;
  const held = typeof first === "string" ? first : "";
  const [typed, setTyped] = useState(typedAtStart(props));
  const [picked, setPicked] = useState<string>();
  const completed = typed && field.options.find((option) => option.toLowerCase().startsWith(typed.toLowerCase()));
  const value = picked ?? completed ?? typed ?? held;
  const reportValue = useEffectEvent(() => report(value));
  useEffect(() => reportValue(), [value]);
  const options = field.required ? field.options : ["", ...field.options];

  function onKeyDown(event: KeyEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    setPicked(options[Math.max(0, options.indexOf(value) + step)] ?? value);
  }
  return (
    <div className="floating flex w-60 flex-col gap-1 p-1">
      <input
        ref={focus}
        aria-label={field.label}
        placeholder="Type or choose"
        autoComplete="off"
        className="control"
        value={typed ?? ""}
        onKeyDown={onKeyDown}
        onChange={({ target }) => {
          setTyped(target.value);
          setPicked(undefined);
        }}
      />
      <select
        aria-label={`Options of ${field.label}`}
        tabIndex={-1}
        size={Math.min(Math.max(options.length, 2), 8)}
        className="overflow-y-auto outline-none *:rounded *:px-2 *:py-1.5"
        value={value}
        onChange={({ target }) => {
          report(target.value);
          stopEditing(true);
        }}
      >
        {options.map((option) => (
          <option key={option} value={option}>
            {option || "None"}
          </option>
        ))}
      </select>
    </div>
  );
}

export function ReferenceEditor(props: EditorProps<ReferenceField>): ReactNode {
  const { first, report } = useEditedCell(props);
  const { field, onKeyDown, stopEditing } = props;
  return (
    <div className="floating w-80">
      <ReferencePicker
        field={field}
        firstSearch={typedAtStart(props)}
        current={referenceIn(first, field)}
        onPick={(reference, key) => {
          report(reference);
          // AG Grid then ends the edit and moves on, as it does from any other editor.
          if (key) onKeyDown(new KeyboardEvent("keydown", key));
          else stopEditing(true);
        }}
      />
    </div>
  );
}

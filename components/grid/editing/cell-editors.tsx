// The editors are Muster's own, and open and close within the key that asks for it. AG Grid's do so some tasks later,
// and lose what a quick typist presses in between.
import { useLayoutEffect, useRef, useState, type FocusEvent, type KeyboardEvent, type ReactNode } from "react";
import { isSought } from "@/components/form/candidates";
import { ReferencePicker } from "@/components/form/reference-picker";
import { focusAtEnd, highlightAt, isComposing, SearchList } from "@/components/ui/search-list";
import { onOneLine, referenceIn, textOf, type Entry } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { leads, rankNames } from "@/lib/contracts/candidates";
import { t } from "@/lib/messages/translate";
import { initialOf, isReference, type Field, type ReferenceField } from "@/lib/resources/model/field";
import type { RecordData } from "@/lib/resources/model/resource";
import { readTyped, type TypedEntry } from "../saving/read-cells";
import type { CellPlace } from "../state/use-range";
import type { Move } from "./use-cell-focus";

export interface Editing {
  place: CellPlace;
  /** As the user saw it when they began. */
  record: RecordData;
  field: Field;
  /** What the cell showed. */
  shown: TypedEntry;
  /** As in a spreadsheet, a typed character replaces what the cell held. */
  typed: string | undefined;
}

interface Props {
  editing: Editing;
  /** Without a reading, the edit is called off. With "nowhere", the focus has gone elsewhere by itself. */
  onEnd: (reading: TypedEntry | undefined, move?: Move | "nowhere") => void;
}

/** Ends the edit if this key or loss of focus does so. */
function endOn(event: KeyboardEvent | FocusEvent, { onEnd }: Props, read: () => TypedEntry): void {
  if (!("key" in event)) {
    // When another window is chosen, the input stays the active one.
    if (document.activeElement !== event.target) onEnd(read(), "nowhere");
    return;
  }
  const moves: Partial<Record<string, Move>> = event.shiftKey
    ? { Enter: "up", Tab: "previous" }
    : { Enter: "down", Tab: "next", ArrowDown: "down", ArrowUp: "up" };
  const move = moves[event.key];
  if (!move || isComposing(event)) return;
  event.preventDefault();
  onEnd(read(), move);
}

function TextEditor(props: Props): ReactNode {
  const { field, shown, typed } = props.editing;
  const locale = useLocale();
  const [text, setText] = useState(typed);
  const held =
    typeof shown.entry === "number" ? locale.decimal(shown.entry) : typeof shown.entry === "string" ? shown.entry : "";
  const value = text ?? (field.type === "date" ? locale.dateForTyping(held) : held);
  const end = (event: KeyboardEvent | FocusEvent): void =>
    endOn(event, props, () => (text === undefined ? shown : readTyped(field, text, locale)));
  const input = {
    ref: focusAtEnd,
    dir: "auto",
    "aria-label": field.label,
    onChange: ({ target }: { target: { value: string } }) => setText(target.value),
    onBlur: end,
  };
  if (field.type !== "longText") {
    return (
      <input
        {...input}
        autoComplete="off"
        placeholder={field.type === "date" ? locale.dateForTyping("2024-12-31") : undefined}
        className="block h-(--cell-height) w-(--cell-width) max-w-full bg-surface px-2.5 outline-2 -outline-offset-2 outline-accent max-sm:text-[16px]"
        value={onOneLine(value)}
        onKeyDown={end}
      />
    );
  }
  const staysInText = ({ key, shiftKey }: KeyboardEvent): boolean =>
    key.startsWith("Arrow") || (key === "Enter" && shiftKey);
  return (
    <div className="floating w-80 max-w-full p-2">
      <textarea
        {...input}
        rows={5}
        className="control w-full"
        value={value}
        onKeyDown={(event) => staysInText(event) || end(event)}
      />
      <p className="text-xs text-muted">{t("grid.cell.longTextKeys")}</p>
    </div>
  );
}

/** For a choice, and for yes or no. What fits no option is read as a file's cell would be, and so refused with the reason. */
function ChoiceEditor(props: Props): ReactNode {
  const { field, shown, typed } = props.editing;
  const locale = useLocale();
  const [{ search, steps }, setTyping] = useState({ search: typed, steps: 0 });
  const all: Entry[] = field.type === "choice" ? [...field.options] : [true, false];
  const nameOf = (entry: Entry): string => textOf(entry, field, locale) ?? "";
  const ranked = search?.trim() ? rankNames(all.map(nameOf), search) : undefined;
  const entries = ranked
    ? ranked.map(({ name }) => (field.type === "choice" ? name : name === nameOf(true)))
    : [...(field.required || initialOf(field) !== null ? [] : [null]), ...all];
  const start = ranked ? (leads(ranked) ? 0 : -1) : entries.indexOf(search === undefined ? shown.entry : null);

  function read(): TypedEntry {
    const entry = entries[highlightAt(entries, start, steps)];
    if (entry !== undefined) return { entry };
    return search === undefined ? shown : readTyped(field, search, locale);
  }
  return (
    <div className="floating w-60 max-w-full">
      <SearchList
        label={field.label}
        listLabel={t("grid.cell.options", { label: field.label })}
        placeholder={t("grid.cell.typeOrChoose")}
        search={search ?? ""}
        {...{ start, steps }}
        onSteps={(steps) => setTyping({ search, steps })}
        onSearch={(text) => setTyping({ search: text, steps: 0 })}
        onKeyDown={(event) => endOn(event, props, read)}
        onBlur={(event) => endOn(event, props, read)}
        options={entries.map((entry) => ({
          key: JSON.stringify(entry),
          pick: () => props.onEnd({ entry }),
          content: (
            <span className={entry === null ? "text-muted" : "truncate"}>{nameOf(entry) || t("form.none")}</span>
          ),
        }))}
        status={entries.length === 0 && t("grid.cell.noOption")}
      />
    </div>
  );
}

function ReferenceEditor(props: Props & { field: ReferenceField }): ReactNode {
  const { field, editing, onEnd } = props;
  const { shown, typed } = editing;
  const unknown = isSought(shown.entry) ? shown.entry.name : undefined;
  return (
    <div className="floating w-80 max-w-full">
      <ReferencePicker
        field={field}
        firstSearch={typed ?? unknown}
        current={typed === "" || unknown ? undefined : referenceIn(shown.entry, field)}
        onPick={(entry) => onEnd({ entry })}
        onLeave={(entry, event) => endOn(event, props, () => ({ entry }))}
      />
    </div>
  );
}

/** Lays the editor over its cell, and keeps it inside the grid. */
function followCell(editor: HTMLElement, { id, column }: CellPlace): (() => void) | undefined {
  const grid = editor.parentElement;
  if (!grid) return undefined;
  const place = (): void => {
    const cell = grid.querySelector(`[row-id="${id}"] [col-id="${CSS.escape(column)}"]`)?.getBoundingClientRect();
    const { left, top, width, height } = grid.getBoundingClientRect();
    if (!cell) return;
    const within = (at: number, room: number): string => `max(0px, min(${at}px, ${room}px - 100%))`;
    editor.style.translate = `${within(cell.left - left, width)} ${within(cell.top - top, height)}`;
    editor.style.setProperty("--cell-width", `${cell.width}px`);
    editor.style.setProperty("--cell-height", `${cell.height}px`);
  };
  const resizing = new ResizeObserver(place);
  place();
  resizing.observe(grid);
  grid.addEventListener("scroll", place, true);
  return () => {
    resizing.disconnect();
    grid.removeEventListener("scroll", place, true);
  };
}

export function CellEditor(props: Props): ReactNode {
  const { field, place } = props.editing;
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (box.current ? followCell(box.current, place) : undefined), [place]);
  return (
    <div
      ref={box}
      data-cell-editor
      className="absolute top-0 left-0 z-10 max-w-full"
      onMouseDown={(event) => event.target === document.activeElement || event.preventDefault()}
      onKeyDown={(event) => {
        if (event.key !== "Escape" || isComposing(event)) return;
        event.preventDefault();
        props.onEnd(undefined);
      }}
    >
      {isReference(field) ? (
        <ReferenceEditor {...props} field={field} />
      ) : field.type === "choice" || field.type === "boolean" ? (
        <ChoiceEditor {...props} />
      ) : (
        <TextEditor {...props} />
      )}
    </div>
  );
}

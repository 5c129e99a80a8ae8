// The mouse, the keys and the clipboard, as far as they select a range or act on one.
import type { GridApi } from "ag-grid-community";
import { useEffect, useEffectEvent, useRef, type MouseEvent } from "react";
import { toast } from "sonner";
import { t } from "@/lib/messages/translate";
import { typeInto } from "../saving/type-ahead";
import { useGrid } from "../state/grid-context";
import type { CellPlace } from "../state/use-range";
import type { GridRow } from "../state/use-rows";
import { useBlockCommands } from "./use-block-commands";

const STEPS: Record<string, [down: number, right: number]> = {
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
};
const TO_THE_END = 10_000;

export function placeOf(element: EventTarget | null): CellPlace | undefined {
  const cell = element instanceof Element ? element.closest(".ag-cell") : null;
  return cell
    ? { id: Number(cell.closest("[row-id]")?.getAttribute("row-id")), column: cell.getAttribute("col-id") ?? "" }
    : undefined;
}

/** A page without TLS has no other way to the clipboard than the event. */
async function writeClipboard(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    toast.error(t("grid.ranges.notCopied"));
  }
}

interface RangeInput {
  commandFor: (focused: CellPlace, event: KeyboardEvent) => (() => void) | undefined;
  onPointerDownCapture: (event: MouseEvent) => void;
  onMouseDownCapture: (event: MouseEvent) => void;
  onMouseOver: (event: MouseEvent) => void;
}

export function useRangeInput(api: GridApi<GridRow> | undefined): RangeInput {
  const { range, rows, typeAhead } = useGrid();
  const commands = useBlockCommands();
  const dragStart = useRef<CellPlace>(undefined);

  /** Scrolling to the range's far end can take the focused cell off the page, and its focus with it. */
  const focusedPlace = (): CellPlace | undefined =>
    placeOf(document.activeElement) ?? (document.activeElement === document.body ? range.corners?.anchor : undefined);

  /** What was copied while keys were waiting, and so too late for the browser's own event. */
  const copiedLate = useRef<string>(undefined);

  const onBlock = useEffectEvent((type: string, text: string): string | undefined => {
    const focused = focusedPlace();
    if (!focused) return undefined;
    const block = range.blockAt(focused);
    const copied = type === "paste" ? undefined : commands.copy(block);
    if (type === "paste") commands.paste(text, block);
    if (type === "cut") commands.clear(block);
    return copied;
  });

  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    const { type, clipboardData } = event;
    if (!focusedPlace() || !clipboardData) return;
    event.preventDefault();
    const text = clipboardData.getData("text/plain");
    const isKept = typeAhead.keeps((target) => {
      const pasted = copiedLate.current ?? text;
      if (type === "paste" && typeInto(target, pasted)) return;
      const copied = onBlock(type, pasted);
      if (copied === undefined) return;
      copiedLate.current = copied;
      void writeClipboard(copied).finally(() => (copiedLate.current = undefined));
    });
    const copied = isKept ? undefined : onBlock(type, text);
    if (copied !== undefined) clipboardData.setData("text/plain", copied);
  });
  useEffect(() => {
    const listeners = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const)
      document.addEventListener(type, (event) => onClipboard(event), listeners);
    return () => listeners.abort();
  }, []);

  function extend(focused: CellPlace, [down, right]: [number, number], times: number): void {
    const { id, column } = range.extend(focused, down * times, right * times);
    if (down) api?.ensureIndexVisible(rows.gridRows.findIndex((row) => row.id === id));
    else api?.ensureColumnVisible(column);
  }

  function selectAll(): void {
    const [first, last] = [0, -1].map((at) => ({
      id: rows.gridRows.at(at)?.id ?? 0,
      column: range.shown.at(at)?.name ?? "",
    }));
    if (first && last) range.select(first, last);
  }

  return {
    commandFor(focused, { key, shiftKey, ctrlKey, metaKey, altKey }) {
      const [step, withCommand] = [STEPS[key], (ctrlKey || metaKey) && !altKey];
      if (step && shiftKey) return () => extend(focused, step, withCommand ? TO_THE_END : 1);
      if (withCommand && key.toLowerCase() === "a") return selectAll;
      if (withCommand && key.toLowerCase() === "d") return () => commands.fillDown(range.blockAt(focused));
      if (!range.corners) return undefined;
      if (key === "Delete" || key === "Backspace") return () => commands.clear(range.blockAt(focused));
      return key === "Escape" ? range.clear : undefined;
    },
    // AG Grid moves its focus on the first of these two events, and the browser on the second.
    onMouseDownCapture(event) {
      if (!event.shiftKey || !range.corners || !placeOf(event.target)) return;
      event.preventDefault();
      event.stopPropagation();
    },
    onPointerDownCapture(event) {
      const [place, anchor] = [placeOf(event.target), range.corners?.anchor ?? focusedPlace()];
      dragStart.current = event.button === 0 ? place : undefined;
      if (!dragStart.current || !place) return;
      if (!event.shiftKey || !anchor) return range.clear();
      event.stopPropagation();
      range.select((dragStart.current = anchor), place);
    },
    onMouseOver({ buttons, target }) {
      if (buttons !== 1) dragStart.current = undefined;
      const place = placeOf(target);
      if (dragStart.current && place) range.select(dragStart.current, place);
    },
  };
}

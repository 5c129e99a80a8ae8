import { useEffect, useRef, type FocusEvent } from "react";

/** A list of options, a context menu or a drag may keep the `mouseup` to itself. */
const ENDS_OF_A_PRESS = ["mouseup", "dragend", "contextmenu", "change", "keydown"];

/**
 * Gives a handler for `onBlur` that calls `check` once the user has really left the field. A press of the mouse takes the
 * focus before it becomes a click, and a message that appeared in between would move its target away, so `check` waits for
 * the end of the press. Whoever goes from a field that they have not changed to a link, a button or a dialog is not told about it.
 */
export function useOnLeave(check: () => void, isChanged: boolean): (event: FocusEvent<HTMLElement>) => void {
  const press = useRef<{ target: EventTarget | null; onEnd?: () => void }>(undefined);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    function end(): void {
      press.current?.onEnd?.();
      press.current = undefined;
    }
    function start({ target }: MouseEvent): void {
      end();
      press.current = { target };
    }
    addEventListener("mousedown", start, options);
    for (const type of ENDS_OF_A_PRESS)
      // A text input also reports a change as it loses the focus, which is in the middle of the press.
      addEventListener(
        type,
        ({ target }) => (type !== "change" || target instanceof HTMLSelectElement) && end(),
        options,
      );
    return () => listening.abort();
  }, []);

  return ({ currentTarget: field, relatedTarget: next }) => {
    // The field keeps the focus when the window loses it, and has only lent it to its own picker.
    const isLeft = (): boolean =>
      field.isConnected && !field.contains(document.activeElement) && field.ariaExpanded !== "true";
    if (field.contains(next) || !isLeft()) return;
    const pressed = press.current;
    const isForControl = pressed?.target instanceof Element && pressed.target.closest("a, button:not([role=combobox])");
    const isForDialog = next && next.closest("[role=dialog]") !== field.closest("[role=dialog]");
    if (!isChanged && (isForControl || isForDialog)) return;
    if (!pressed) return check();
    pressed.onEnd = () => void setTimeout(() => field.isConnected && check());
  };
}

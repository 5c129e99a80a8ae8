import { useEffect, useEffectEvent } from "react";

const TAKES_TEXT =
  "input:not([type=checkbox], [data-holds-no-text]), textarea, select, [role=dialog], [role=menu], [data-keeps-keys]";

/** Runs on a key pressed anywhere on the page, except where that key types. It comes before the grid, which would edit. */
export function useShortcut(
  key: string,
  onPress: (event: KeyboardEvent) => void,
  { withCommand = false, whileTyping = false } = {},
): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    // A browser's autofill sends key events that have no key.
    const isTyping = !whileTyping && event.target instanceof Element && event.target.closest(TAKES_TEXT);
    if (
      (event.key as string | undefined)?.toLowerCase() !== key ||
      (event.ctrlKey || event.metaKey) !== withCommand ||
      isTyping
    )
      return;
    event.preventDefault();
    event.stopPropagation();
    onPress(event);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener("keydown", listener, true);
    return () => removeEventListener("keydown", listener, true);
  }, []);
}

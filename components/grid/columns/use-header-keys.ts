import { useEffect, useEffectEvent } from "react";

/** AG Grid focuses its own element around a header, so keys never reach what React draws inside it. */
export function useHeaderKeys(
  header: HTMLElement,
  commandFor: (event: KeyboardEvent) => (() => void) | undefined,
): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const command = event.target === header ? commandFor(event) : undefined;
    if (!command) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    command();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    header.addEventListener("keydown", listener, true);
    return () => header.removeEventListener("keydown", listener, true);
  }, [header]);
}

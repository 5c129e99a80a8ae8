import { useRef } from "react";

/** For a step that uses a link up. If signing in fails after it, trying again must not repeat it. */
export function useOnce(): (step: () => Promise<unknown>) => Promise<void> {
  const isDone = useRef(false);
  return async (step) => {
    if (!isDone.current) await step();
    isDone.current = true;
  };
}

import { useState } from "react";

/** The ticked rows of a list that has pages. They are records, not positions, so they outlast sorting and paging. */
export interface Ticks<Key> {
  /** Everything that matches is ticked, on any page, but for `keys`. Otherwise only `keys` are. */
  isAll: boolean;
  keys: ReadonlySet<Key>;
  has: (key: Key) => boolean;
  set: (keys: readonly Key[], isTicked: boolean) => void;
  /** For rows that have left the list, and so are neither ticked nor left out. */
  forget: (keys: readonly Key[]) => void;
  selectAll: () => void;
  /** Turns "all" into the rows that it stood for, so that none joins them later. */
  settle: (all: readonly Key[]) => void;
  clear: () => void;
}

/** Another `matching`, which stands for the search and the filters, drops the ticks, so that nothing out of sight is acted on. */
export function useTicks<Key>(matching: string): Ticks<Key> {
  const fresh = (isAll: boolean): { matching: string; isAll: boolean; keys: Set<Key> } => ({
    matching,
    isAll,
    keys: new Set(),
  });
  const [state, setState] = useState(() => fresh(false));
  if (state.matching !== matching) setState(fresh(false));
  function change(changed: readonly Key[], isListed: (isAll: boolean) => boolean): void {
    setState((last) => {
      const keys = new Set(last.keys);
      for (const key of changed) keys[isListed(last.isAll) ? "add" : "delete"](key);
      return { ...last, keys };
    });
  }
  const { isAll, keys } = state;
  return {
    isAll,
    keys,
    has: (key) => keys.has(key) !== isAll,
    set: (changed, isTicked) => change(changed, (all) => isTicked !== all),
    forget: (gone) => change(gone, () => false),
    selectAll: () => setState(fresh(true)),
    settle: (all) =>
      setState((last) =>
        last.isAll && last.matching === matching
          ? { matching, isAll: false, keys: new Set(all.filter((key) => !last.keys.has(key))) }
          : last,
      ),
    clear: () => setState(fresh(false)),
  };
}

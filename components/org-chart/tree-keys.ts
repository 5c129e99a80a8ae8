import type { KeyboardEvent } from "react";

const ITEM = "[role=treeitem]";

/** The keys of the tree view in ARIA's Authoring Practices. Clicking an item's row is what opens and closes it. */
export function onTreeKey(event: KeyboardEvent<HTMLElement>): void {
  const item = (event.target as HTMLElement).closest<HTMLElement>(ITEM);
  if (!item || event.ctrlKey || event.metaKey || event.altKey) return;
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(ITEM)];
  const [at, row, state] = [items.indexOf(item), item.firstElementChild as HTMLElement, item.ariaExpanded];
  function go(next: HTMLElement | null | undefined): void {
    next?.focus({ preventScroll: true });
    next?.firstElementChild?.scrollIntoView({ block: "nearest" });
  }
  const commands: Partial<Record<string, () => void>> = {
    ArrowDown: () => go(items[at + 1]),
    ArrowUp: () => go(items[at - 1]),
    Home: () => go(items[0]),
    End: () => go(items.at(-1)),
    ArrowRight: () => (state === "false" ? row.click() : go(item.querySelector<HTMLElement>(ITEM))),
    ArrowLeft: () => (state === "true" ? row.click() : go(item.parentElement?.closest<HTMLElement>(ITEM))),
    " ": () => row.click(),
    Enter: () => (row.querySelector("a") ?? row).click(),
  };
  const command = commands[event.key];
  if (command) event.preventDefault();
  command?.();
}

import { Search } from "lucide-react";
import { useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import { useShortcut } from "@/lib/client/use-shortcut";
import { t } from "@/lib/messages/translate";
import { nounsOf } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { SEARCH_BOX_ID } from "../editing/keyboard";
import { useGrid } from "../state/grid-context";

export function SearchBox({ onEnterGrid }: { onEnterGrid: () => void }): ReactNode {
  const { resource, query, changeQuery } = useGrid();
  const input = useRef<HTMLInputElement>(null);
  // Until the address has caught up with the typing, the box shows the typing.
  const [typing, setTyping] = useState<string>();
  if (typing === query.q) setTyping(undefined);
  const search = useDebouncedCall((q: string) => changeQuery({ q }, { replace: query.q !== "" }));
  useShortcut("/", () => input.current?.select());

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "ArrowDown" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    onEnterGrid();
  }

  return (
    <div role="search" className="relative min-w-0 flex-1 max-sm:order-last max-sm:basis-full sm:max-w-72">
      <Search className="pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-muted" />
      <input
        ref={input}
        id={SEARCH_BOX_ID}
        type="search"
        autoComplete="off"
        maxLength={limits.shortText}
        aria-label={t("grid.list.searchIn", nounsOf(resource))}
        aria-keyshortcuts="/"
        placeholder={t("grid.list.search")}
        className="control w-full pl-8"
        value={typing ?? query.q}
        onKeyDown={onKeyDown}
        onChange={({ target: { value } }) => {
          setTyping(value);
          search(value);
        }}
      />
    </div>
  );
}

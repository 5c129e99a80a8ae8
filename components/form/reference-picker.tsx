import { Command } from "cmdk";
import { useEffect, useEffectEvent, useState, type KeyboardEvent, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import type { ReferenceField } from "@/lib/resources/field";
import { resourceNamed } from "@/lib/resources/registry";
import { pathOf, type Reference } from "@/lib/resources/resource";
import { Avatar } from "../ui/avatar";
import { useCandidates, type Candidate } from "./use-candidates";

type Key = Pick<KeyboardEvent, "key" | "shiftKey">;

interface Props {
  field: ReferenceField;
  firstSearch?: string | undefined;
  current?: Reference | undefined;
  /** Leaves out the choice "None". */
  required?: boolean;
  /** `key` is the key that made the choice, if one did. */
  onPick: (reference: Reference | null, key?: Key) => void;
}

const NONE: Candidate = { id: 0, name: "None", subtitle: undefined };

/** A search box over a list of records. Enter or Tab takes the highlighted one. */
export function ReferencePicker({ field, firstSearch = "", current, required, onPick }: Props): ReactNode {
  const target = resourceNamed(field.target);
  const locale = useLocale();
  const [search, setSearch] = useState(firstSearch);
  const [highlightedId, setHighlightedId] = useState<string>();
  // A quick typist confirms before the results are there. The choice then waits for them.
  const [waitingKey, setWaitingKey] = useState<Key>();
  const [searched, setSearched] = useState(firstSearch);
  const searchAtPause = useDebouncedCall(setSearched);
  const { candidates, more, error, ...found } = useCandidates(target, searched);
  const isCurrent = found.isCurrent && searched === search;

  const standing = [...(current ? [{ ...current, subtitle: "Current" }] : []), ...(required ? [] : [NONE])];
  const options = search ? candidates : [...standing, ...candidates.filter(({ id }) => id !== current?.id)];
  const highlighted = options.find(({ id }) => String(id) === highlightedId) ?? options[0];

  function pick(option: Candidate | undefined, key?: Key): void {
    if (option) onPick(option === NONE ? null : { id: option.id, name: option.name }, key);
  }

  const pickFirst = useEffectEvent((key: Key) => pick(options[0], key));
  useEffect(() => {
    if (waitingKey && isCurrent) pickFirst(waitingKey);
  }, [waitingKey, isCurrent]);

  function onKeyDown(event: KeyboardEvent): void {
    if ((event.key !== "Enter" && event.key !== "Tab") || event.nativeEvent.isComposing) return;
    event.preventDefault();
    const key = { key: event.key, shiftKey: event.shiftKey };
    if (isCurrent || !search) pick(highlighted, key);
    else setWaitingKey(key);
    setSearched(search);
  }

  function onSearch(text: string): void {
    setSearch(text);
    searchAtPause(text);
    setWaitingKey(undefined);
    setHighlightedId(undefined);
  }

  const hint = more > 0 ? `${locale.number(more)} more. Type to narrow them down.` : undefined;
  const status = error?.message ?? (options.length > 0 ? hint : isCurrent ? "Nothing matches." : "Searching…");
  return (
    <Command
      label={`Search ${target.plural.toLowerCase()}`}
      data-confirming={(waitingKey && !error && (!isCurrent || options.length > 0)) || undefined}
      shouldFilter={false}
      vimBindings={false}
      value={String(highlighted?.id)}
      onValueChange={setHighlightedId}
      onKeyDown={onKeyDown}
    >
      <Command.Input
        autoFocus
        value={search}
        onValueChange={onSearch}
        placeholder={`Search ${target.plural.toLowerCase()}`}
        className="h-9 w-full border-b px-3 text-[16px] outline-none sm:text-sm"
      />
      <Command.List label={target.plural} className="max-h-64 overflow-y-auto p-1">
        {options.map((option) => (
          <Command.Item key={option.id} value={String(option.id)} onSelect={() => pick(option)} className="option">
            {target.isPerson && option !== NONE && <Avatar name={option.name} />}
            <span className={option === NONE ? "text-muted" : "max-w-[70%] shrink-0 truncate"}>{option.name}</span>
            <span className="ml-auto truncate text-xs text-muted">{option.subtitle}</span>
          </Command.Item>
        ))}
      </Command.List>
      <p role="status" className="px-3 pt-1 pb-2 text-xs text-muted empty:hidden">
        {status}{" "}
        {field.createdByImport && isCurrent && options.length === 0 && (
          <a className="link" target="_blank" href={`${pathOf(target)}/new`}>
            Add a {target.singular.toLowerCase()}
          </a>
        )}
      </p>
    </Command>
  );
}

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState, type FocusEvent, type KeyboardEvent, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import { leads } from "@/lib/contracts/candidates";
import { t, withTexts } from "@/lib/messages/translate";
import type { ReferenceField } from "@/lib/resources/model/field";
import { nounsOf, pathOf, type Reference } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { normalise } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { Avatar } from "../ui/avatar";
import { highlightAt, SearchList } from "../ui/search-list";
import { candidatesQuery, type Sought } from "./candidates";

interface Props {
  field: ReferenceField;
  firstSearch?: string | undefined;
  current?: Reference | undefined;
  /** Leaves out the choice "None". */
  required?: boolean;
  onPick: (reference: Reference | null) => void;
  /**
   * For an owner that lets the typist go on at once: Enter, Tab and leaving the box hand it what is highlighted, or
   * else what was typed. Without it, Enter waits for the candidates.
   */
  onLeave?: (choice: Reference | Sought | null, event: KeyboardEvent | FocusEvent) => void;
}

const NONE = withTexts({ id: 0, subtitle: null }, { name: "form.none" });

/** A search box over a list of records. */
export function ReferencePicker({ field, firstSearch = "", current, required, onPick, onLeave }: Props): ReactNode {
  const target = resourceNamed(field.target);
  const locale = useLocale();
  const [{ search, steps, isConfirmed }, setTyping] = useState({ search: firstSearch, steps: 0, isConfirmed: false });
  const [searched, setSearched] = useState(firstSearch.trim());
  const searchAtPause = useDebouncedCall(setSearched);
  const { data, error, isPlaceholderData } = useQuery({
    ...candidatesQuery(target, searched),
    placeholderData: keepPreviousData,
  });
  const { items = [], total = 0 } = data ?? {};
  const name = search.trim();
  const isCurrent = !!data && !isPlaceholderData && searched === name;

  const standing = [
    ...(current ? [{ ...current, subtitle: t("form.reference.current") }] : []),
    ...(required ? [] : [NONE]),
  ];
  const shown = name ? items : [...standing, ...items.filter(({ id }) => id !== current?.id)];
  const start = !name || leads(items) ? 0 : -1;
  const referenceOf = (one: Reference): Reference | null => (one === NONE ? null : { id: one.id, name: one.name });
  const highlighted = isCurrent || !name ? shown[highlightAt(shown, start, steps)] : undefined;

  const pickHighlighted = useEffectEvent(() => highlighted && onPick(referenceOf(highlighted)));
  const isDecided = isConfirmed && !!highlighted;
  useEffect(() => {
    if (isDecided) pickHighlighted();
  }, [isDecided]);

  const leave = (event: KeyboardEvent | FocusEvent): void =>
    onLeave?.(highlighted ? referenceOf(highlighted) : normalise(field, name) ? { id: 0, name, steps } : null, event);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" && event.key !== "Tab") return;
    if (onLeave) return leave(event);
    event.preventDefault();
    setTyping({ search, steps, isConfirmed: true });
    setSearched(name);
  }

  function hint(): string | undefined {
    if (error) return error.message;
    if (!isCurrent) return shown.length > 0 ? undefined : t("form.reference.searching");
    if (shown.length === 0) return t("form.reference.noMatch");
    if (!highlighted) return t("form.reference.chooseOne");
    return total > items.length ? t("form.reference.more", { number: locale.number(total - items.length) }) : undefined;
  }

  const mayBeNew = field.createdByImport && isCurrent && name && !items.some(({ fit }) => fit !== "other");
  return (
    <SearchList
      label={t("form.reference.search", nounsOf(target))}
      listLabel={target.plural}
      placeholder={t("form.reference.search", nounsOf(target))}
      maxLength={limits.shortText}
      {...{ search, start, steps, onKeyDown }}
      isSearching={!isCurrent && name !== ""}
      onBlur={leave}
      onSteps={(steps) => setTyping({ search, steps, isConfirmed: false })}
      onSearch={(text) => {
        setTyping({ search: text, steps: 0, isConfirmed: false });
        searchAtPause(text.trim());
      }}
      options={shown.map((one) => ({
        key: String(one.id),
        pick: () => onPick(referenceOf(one)),
        content: (
          <>
            {target.isPerson && one !== NONE && <Avatar name={one.name} />}
            <span className={one === NONE ? "text-muted" : "max-w-[70%] shrink-0 truncate"}>{one.name}</span>
            <span className="ml-auto truncate text-xs text-muted">{one.subtitle}</span>
          </>
        ),
      }))}
      status={
        mayBeNew ? (
          <>
            {hint()}{" "}
            <a className="link" target="_blank" href={`${pathOf(target)}/new`}>
              {t("form.reference.add", nounsOf(target))}
            </a>
          </>
        ) : (
          hint()
        )
      }
    />
  );
}

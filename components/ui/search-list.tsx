import { Fragment, useEffect, useId, type ComponentProps, type KeyboardEvent, type ReactNode } from "react";

export interface Option {
  key: string;
  /** A heading, shown above the first option that has it. */
  group?: string;
  content: ReactNode;
  pick: () => void;
}

type Props = Pick<ComponentProps<"input">, "placeholder" | "className" | "onKeyDown" | "onBlur" | "maxLength"> & {
  label: string;
  listLabel: string;
  search: string;
  onSearch: (text: string) => void;
  options: readonly Option[];
  /** The option that is highlighted before any arrow is pressed, or -1 for none. */
  start: number;
  /** How far the highlight has been moved from there. */
  steps: number;
  onSteps: (steps: number) => void;
  /** More options are on their way, so the arrows may go past the last one. */
  isSearching?: boolean;
  status?: ReactNode;
};

export const highlightAt = (options: readonly unknown[], start: number, steps: number): number =>
  Math.min(start + steps, options.length - 1);

/** Enter confirms a word in an input method. Safari ends the composition first, and marks the key by this code. */
export const isComposing = ({ nativeEvent }: KeyboardEvent): boolean =>
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  nativeEvent.isComposing || nativeEvent.keyCode === 229;

export function focusAtEnd(input: HTMLInputElement | HTMLTextAreaElement | null): void {
  input?.focus({ preventScroll: true });
  input?.setSelectionRange(input.value.length, input.value.length);
}

/**
 * A search box over a list. The highlight is a count of arrow keys and not an option, so that the keys of someone who
 * types ahead of the results mean what they would have meant afterwards.
 */
export function SearchList({
  label,
  listLabel,
  search,
  onSearch,
  options,
  start,
  steps,
  onSteps,
  isSearching,
  status,
  onKeyDown,
  className = "h-9 w-full border-b px-3 text-[16px] outline-none sm:text-sm",
  ...input
}: Props): ReactNode {
  const id = useId();
  const highlighted = highlightAt(options, start, steps);
  const headingId = (group: string | undefined): string =>
    `${id}-group-${options.findIndex((option) => option.group === group)}`;
  useEffect(() => {
    const [list, option] = [document.getElementById(id), document.getElementById(`${id}-${highlighted}`)];
    if (!list || !option) return;
    // Not scrollIntoView, which would also scroll the page to a popover that has not been placed yet.
    const least = option.offsetTop + option.offsetHeight - list.clientHeight;
    list.scrollTop = highlighted === 0 ? 0 : Math.max(least, Math.min(list.scrollTop, option.offsetTop));
  }, [id, highlighted]);

  function moveOrPassOn(event: KeyboardEvent<HTMLInputElement>): void {
    if (isComposing(event)) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return onKeyDown?.(event);
    event.preventDefault();
    if (isSearching) onSteps(Math.max(0, steps + step));
    else onSteps(Math.max(0, Math.min(highlighted + step, options.length - 1)) - start);
  }

  return (
    <div>
      <input
        ref={focusAtEnd}
        role="combobox"
        aria-label={label}
        aria-expanded
        aria-autocomplete="list"
        aria-controls={id}
        aria-activedescendant={highlighted < 0 ? undefined : `${id}-${highlighted}`}
        autoComplete="off"
        spellCheck={false}
        dir="auto"
        className={className}
        value={search}
        onChange={({ target }) => onSearch(target.value)}
        onKeyDown={moveOrPassOn}
        {...input}
      />
      {/* A click here leaves the focus in the search box. */}
      <div onMouseDown={(event) => event.preventDefault()}>
        <div
          id={id}
          role="listbox"
          aria-label={listLabel}
          className="relative max-h-72 overflow-y-auto p-1 empty:hidden"
        >
          {options.map(({ key, group, content, pick }, at) => (
            <Fragment key={key}>
              {group !== options[at - 1]?.group && (
                <p id={headingId(group)} aria-hidden className="px-2 pt-2 pb-1 text-xs font-medium text-muted">
                  {group}
                </p>
              )}
              <div
                id={`${id}-${at}`}
                role="option"
                aria-selected={at === highlighted}
                aria-describedby={group && headingId(group)}
                className="option hover:bg-hover aria-selected:bg-accent-soft"
                onClick={pick}
              >
                {content}
              </div>
            </Fragment>
          ))}
        </div>
        <p role="status" className="px-3 py-2 text-xs text-muted empty:hidden">
          {status}
        </p>
      </div>
    </div>
  );
}

import { clsx } from "clsx";
import type { ReactNode } from "react";

export interface Choice<Key> {
  key: Key;
  label: string;
  hint?: string | undefined;
  disabled?: boolean;
}

interface Props<Key> {
  choices: readonly Choice<Key>[];
  chosen: readonly Key[];
  onChange: (chosen: Key[]) => void;
  /** Side by side, for short labels. */
  compact?: boolean;
}

export function CheckList<Key extends string | number>({ choices, chosen, onChange, compact }: Props<Key>): ReactNode {
  return (
    <div className={clsx("grid", compact ? "grid-cols-2 gap-x-3 sm:grid-cols-4" : "grid-cols-1")}>
      {choices.map(({ key, label, hint, disabled }) => (
        <label key={key} className="flex min-h-7 min-w-0 items-center gap-2 has-disabled:text-muted">
          <input
            type="checkbox"
            className="shrink-0"
            disabled={disabled}
            checked={chosen.includes(key)}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, key] : chosen.filter((other) => other !== key))
            }
          />
          <span className="py-1 leading-5 wrap-anywhere">
            {label} {hint && <span className="ml-1 text-muted">{hint}</span>}
          </span>
        </label>
      ))}
    </div>
  );
}

import type { ReactNode } from "react";
import { useDebouncedCall } from "@/lib/client/use-debounced";

interface Props {
  label: string;
  value: string | null;
  onChange: (value: string) => void;
}

export function SelectFilter({
  label,
  value,
  onChange,
  choices,
}: Props & { choices: readonly (readonly [string, string])[] }): ReactNode {
  return (
    <select
      aria-label={label}
      className="control"
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value)}
    >
      {choices.map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** It starts with `value`, and reports what is typed after a pause. */
export function TextFilter({ label, value, onChange }: Props): ReactNode {
  const report = useDebouncedCall(onChange);
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      maxLength={200}
      className="control w-44"
      defaultValue={value ?? ""}
      onChange={({ target }) => report(target.value)}
    />
  );
}

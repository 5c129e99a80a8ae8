import type { ComponentProps, ReactNode } from "react";

type Choice = string | boolean | null;

type Props = Omit<ComponentProps<"select">, "value" | "onChange"> & {
  choices: readonly (readonly [value: Choice, label: string])[];
  value: unknown;
  onChange: (value: Choice) => void;
};

export function ChoiceInput({ choices, value, onChange, ...props }: Props): ReactNode {
  return (
    <select
      value={typeof value === "string" || typeof value === "boolean" ? String(value) : ""}
      onChange={({ target }) => onChange(choices.find(([choice]) => String(choice) === target.value)?.[0] ?? null)}
      {...props}
    >
      <option value="" />
      {choices.map(([choice, label]) => (
        <option key={label} value={String(choice)}>
          {label}
        </option>
      ))}
    </select>
  );
}

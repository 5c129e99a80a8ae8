import { useState, type ComponentProps, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";

type Props = Omit<ComponentProps<"input">, "value" | "onChange"> & { value: string; onChange: (value: string) => void };

/** It shows and takes the reader's decimal mark and grouping. Its value has a point and none. */
export function NumberInput({ value, onChange, ...props }: Props): ReactNode {
  const locale = useLocale();
  const [typed, setTyped] = useState("");
  return (
    <input
      autoComplete="off"
      value={locale.typedNumber(typed) === value ? typed : locale.decimal(value)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(locale.typedNumber(target.value));
      }}
      {...props}
    />
  );
}

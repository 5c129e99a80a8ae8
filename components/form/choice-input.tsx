import { useRef, type ComponentProps, type KeyboardEvent, type ReactNode } from "react";
import { rankNames } from "@/lib/contracts/candidates";
import { characterOf } from "./typed-character";

type Choice = string | boolean | null;

type Props = Omit<ComponentProps<"select">, "value" | "onChange"> & {
  choices: readonly (readonly [value: Choice, label: string])[];
  value: unknown;
  onChange: (value: Choice) => void;
};

/** After this pause a key starts a new word, as in the browser's own lists. */
const PAUSE_MS = 1_000;

export function ChoiceInput({ choices, value, onChange, ...props }: Props): ReactNode {
  const typing = useRef({ text: "", at: 0 });

  /** The browser would take the first option that starts so: "A+" for "A". */
  function chooseByTyping(event: KeyboardEvent): void {
    const character = characterOf(event.nativeEvent);
    const earlier = event.timeStamp - typing.current.at < PAUSE_MS ? typing.current.text : "";
    if (!character || event.altKey !== event.ctrlKey || (earlier + character).trim() === "") {
      if (event.key !== "Shift" && event.key !== "Dead") typing.current.text = "";
      return;
    }
    event.preventDefault();
    const text = earlier + character;
    typing.current = { text, at: event.timeStamp };
    const labels = choices.map(([, label]) => label);
    const fitting = (typed: string): string[] =>
      rankNames(labels, typed).flatMap(({ name, fit }) => (fit === "other" ? [] : name));
    // One letter, pressed again and again, goes through the options that it fits.
    const round = text.replaceAll(character, "") === "" ? fitting(character) : [];
    const label = fitting(text)[0] ?? round[(text.length - 1) % round.length];
    const found = choices.find((choice) => choice[1] === label);
    if (found) onChange(found[0]);
  }

  return (
    <select
      value={typeof value === "string" || typeof value === "boolean" ? String(value) : ""}
      onChange={({ target }) => onChange(choices.find(([choice]) => String(choice) === target.value)?.[0] ?? null)}
      onKeyDown={chooseByTyping}
      {...props}
    >
      <option value="" />
      {choices.map(([choice, label]) => (
        <option key={String(choice)} value={String(choice)}>
          {label}
        </option>
      ))}
    </select>
  );
}

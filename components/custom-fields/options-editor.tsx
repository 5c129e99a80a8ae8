import { ArrowDown, ArrowUp, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { useFormState } from "react-hook-form";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { OptionEdit } from "@/lib/resources/schemas/structures";
import type { EditorProps } from "../form/structure-field";
import { Button } from "../ui/button";

/** A stored option has an input of its own. In lines of text, a new name could not be told from a new option. */
interface Edits {
  kept: { was: string; name: string }[];
  added: string;
}

function optionsOf({ kept, added }: Edits, mayRename: boolean): OptionEdit[] | null {
  const options = [
    ...kept.map(({ was, name }) => (mayRename && name.trim() !== was ? { name, was } : name)),
    ...added.split("\n").filter((line) => line.trim() !== ""),
  ];
  return options.length > 0 ? options : null;
}

function editsOf(options: OptionEdit[] | null, stored: readonly unknown[]): Edits {
  const isNew = (option: OptionEdit): option is string => typeof option === "string" && !stored.includes(option);
  return {
    kept: (options ?? []).flatMap((o) => (isNew(o) ? [] : typeof o === "string" ? { was: o, name: o } : o)),
    added: (options ?? []).filter(isNew).join("\n"),
  };
}

export function OptionsEditor({ value, onChange }: EditorProps<OptionEdit[] | null>): ReactNode {
  const { defaultValues } = useFormState<{ type: string; options: string[] | null }>();
  const [stored, mayRename] = [defaultValues?.options ?? [], defaultValues?.type === "choice"];
  const [typed, setTyped] = useState<Edits & { basis: string }>();
  const basis = JSON.stringify(stored);
  // The form also sets the value: after saving, after an undo, and when someone else changes the options.
  const isCurrent = typed?.basis === basis && JSON.stringify(optionsOf(typed, mayRename)) === JSON.stringify(value);
  const edits = isCurrent ? typed : editsOf(value, stored);
  const { kept, added } = edits;

  function change(part: Partial<Edits>): void {
    setTyped({ ...edits, ...part, basis });
    onChange(optionsOf({ ...edits, ...part }, mayRename));
  }
  function move(from: number, to: number, button: HTMLElement): void {
    const moved = kept[from];
    if (!moved || !kept[to]) return;
    // An element that is moved loses the focus.
    flushSync(() => change({ kept: kept.toSpliced(from, 1).toSpliced(to, 0, moved) }));
    button.focus();
  }
  function remove(at: number, button: HTMLElement): void {
    button.closest("fieldset")?.focus();
    change({ kept: kept.toSpliced(at, 1) });
  }

  return (
    <>
      {kept.length > 0 && mayRename && (
        <p className="leading-5 text-muted">{t("custom-field-page.options.renaming")}</p>
      )}
      {kept.map(({ was, name }, at) => (
        <div key={was} className="flex items-center gap-1">
          <input
            aria-label={t("custom-field-page.options.option", { name: was })}
            className="control min-w-0 flex-1"
            value={name}
            onChange={({ target }) => change({ kept: kept.with(at, { was, name: target.value }) })}
          />
          {name.trim() !== was && (
            <span className="max-w-1/4 truncate px-1 text-muted">
              {t("custom-field-page.options.was", { name: quote(was) })}
            </span>
          )}
          {([-1, 1] as const).map((step) => (
            <Button
              key={step}
              square
              variant="quiet"
              aria-label={t(step < 0 ? "custom-field-page.options.moveUp" : "custom-field-page.options.moveDown", {
                name: was,
              })}
              aria-disabled={!kept[at + step]}
              onClick={({ currentTarget }) => move(at, at + step, currentTarget)}
            >
              {step < 0 ? <ArrowUp /> : <ArrowDown />}
            </Button>
          ))}
          <Button
            square
            variant="quiet"
            aria-label={t("custom-field-page.options.remove", { name: was })}
            onClick={({ currentTarget }) => remove(at, currentTarget)}
          >
            <X />
          </Button>
        </div>
      ))}
      <textarea
        rows={kept.length > 0 ? 3 : 6}
        aria-label={kept.length > 0 ? t("custom-field-page.options.newLines") : t("custom-field-page.options.lines")}
        placeholder={
          kept.length > 0 ? t("custom-field-page.options.newLines") : t("custom-field-page.options.placeholder")
        }
        className="control w-full"
        value={added}
        onChange={({ target }) => change({ added: target.value })}
      />
    </>
  );
}

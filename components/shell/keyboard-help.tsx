import { Keyboard } from "lucide-react";
import { Fragment, useState, type ReactNode } from "react";
import { useShortcut } from "@/lib/client/use-shortcut";
import { t } from "@/lib/messages/translate";
import { Dialog } from "../ui/dialog";

const SHORTCUTS = [
  { place: "anywhere", shortcuts: ["find", "search", "help", "toast"] },
  { place: "cell", shortcuts: ["move", "edit", "saveAndRight", "cancel", "empty", "selectRow", "open", "turnPage"] },
  { place: "range", shortcuts: ["selectRange", "selectPage", "copy", "paste", "fillDown", "undo", "redo"] },
  { place: "header", shortcuts: ["sort", "sortAlso", "columnMenu", "moveColumn", "resizeColumn"] },
] as const;

export function KeyboardHelp(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const open = (): void => setOpen(true);
  useShortcut("?", open);
  return (
    <>
      <button
        type="button"
        onClick={open}
        className="option cursor-pointer text-muted hover:bg-hover focus-visible:outline-solid max-md:hidden"
      >
        <Keyboard className="size-4" />
        {t("shell.keyboard.title")}
      </button>
      {isOpen && (
        <Dialog title={t("shell.keyboard.title")} onClose={() => setOpen(false)}>
          {SHORTCUTS.map(({ place, shortcuts }) => (
            <section key={place}>
              <h3 className="mb-2 text-xs font-medium text-muted">{t(`shell.keyboard.${place}`)}</h3>
              <dl className="grid grid-cols-[1fr_auto] gap-y-2">
                {shortcuts.map((shortcut) => (
                  <Fragment key={shortcut}>
                    <dt>{t(`shell.shortcuts.${shortcut}`)}</dt>
                    <dd className="flex justify-end gap-1">
                      {t(`shell.keys.${shortcut}`)
                        .split(" ")
                        .map((key, at) => (
                          <kbd
                            key={at}
                            className="min-w-5 rounded border bg-panel px-1 text-center font-sans text-xs leading-5"
                          >
                            {key}
                          </kbd>
                        ))}
                    </dd>
                  </Fragment>
                ))}
              </dl>
            </section>
          ))}
        </Dialog>
      )}
    </>
  );
}

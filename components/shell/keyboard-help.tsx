import { Keyboard } from "lucide-react";
import { Fragment, useState, type ReactNode } from "react";
import { useShortcut } from "@/lib/client/use-shortcut";
import { Dialog } from "../ui/dialog";

const SHORTCUTS = {
  Anywhere: {
    "Ctrl K": "Find a page, an action or a person",
    "/": "Search the list; ↓ then enters the grid",
    "?": "Show these keys",
    "Alt T": "Go to a message, to undo",
  },
  "In a cell": {
    "↑ ↓ ← →": "Move",
    Enter: "Edit; then save and move down",
    Tab: "Save and move right",
    Esc: "Cancel the edit, or leave the grid",
    Delete: "Empty the cell",
    Space: "Select the row",
    "Ctrl Enter": "Open the record",
    "Alt PgUp PgDn": "Turn the page",
  },
  "With several cells": {
    "Shift ↑ ↓ ← →": "Select a range, or drag the mouse",
    "Ctrl A": "Select the page",
    "Ctrl C": "Copy",
    "Ctrl V": "Paste from a spreadsheet",
    "Ctrl D": "Fill down",
    "Ctrl Z": "Undo",
    "Ctrl Shift Z": "Redo",
  },
  "In a column header": {
    Enter: "Sort",
    "Shift Enter": "Sort by this column too",
    "Alt ↓": "Open the column menu",
    "Shift ← →": "Move the column",
    "Alt ← →": "Resize the column",
  },
};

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
        Keyboard
      </button>
      {isOpen && (
        <Dialog title="Keyboard" onClose={() => setOpen(false)}>
          {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
            <section key={place}>
              <h3 className="mb-2 text-xs font-medium text-muted">{place}</h3>
              <dl className="grid grid-cols-[1fr_auto] gap-y-2">
                {Object.entries(shortcuts).map(([keys, effect]) => (
                  <Fragment key={keys}>
                    <dt>{effect}</dt>
                    <dd className="flex justify-end gap-1">
                      {keys.split(" ").map((key) => (
                        <kbd
                          key={key}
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

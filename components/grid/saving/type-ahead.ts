import { flushSync } from "react-dom";
import { toast } from "sonner";
import { characterOf } from "@/components/form/typed-character";
import { t } from "@/lib/messages/translate";

const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock", "Dead"];

/** The browser's own, such as F5 and Ctrl+T, cannot be pressed again by a script. */
const isForGrid = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  !MODIFIERS.includes(key) &&
  !/^F(?!2$)\d+$/.test(key) &&
  (!(ctrlKey || metaKey) || altKey || /^(?:[adyz]|..+)$/i.test(key));

const isText = (target: Element): target is HTMLInputElement | HTMLTextAreaElement =>
  target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;

/** Puts text in an editor, in the place of what is selected there. False if the target is no editor. */
export function typeInto(target: Element, text: string, start?: number, end?: number): boolean {
  if (!isText(target)) return false;
  target.setRangeText(text, start ?? target.selectionStart ?? 0, end ?? target.selectionEnd ?? 0, "end");
  return target.dispatchEvent(new Event("input", { bubbles: true }));
}

function press(original: KeyboardEvent, target: Element): void {
  if (!target.dispatchEvent(new KeyboardEvent("keydown", original)) || !isText(target)) return;
  // The browser does nothing for an event that a script made.
  const [start, end] = [target.selectionStart ?? 0, target.selectionEnd ?? 0];
  const [before, after] = start < end ? [start, end] : [Math.max(0, start - 1), end + 1];
  const caret = { ArrowLeft: before, ArrowRight: after, Home: 0, End: target.value.length }[original.key];
  if (caret !== undefined) target.setSelectionRange(caret, caret);
  else if (original.key === "Backspace") typeInto(target, "", before, end);
  else if (original.key === "Delete") typeInto(target, "", start, after);
  else typeInto(target, original.key === "Enter" ? "\n" : (characterOf(original) ?? ""));
}

interface Keyboard {
  /** The grid, with its editor. */
  root: HTMLElement;
  /** Gives the focus to the open editor or to the cell that had it last, if that is still there. */
  focus: () => Element | undefined;
}

/**
 * While a page is turned, a paste is read or a change is undone, the cells are not yet the ones that the typist means.
 * Keys, pastes and clicks are then kept, and done in order afterwards.
 */
export class TypeAhead {
  #waiting: ((target: Element) => void)[] = [];
  #holds = 0;
  #keyboard: Keyboard | undefined;

  attach(keyboard: Keyboard | undefined): void {
    this.#keyboard = keyboard;
  }

  /** For a button outside the grid, after which the typing goes on. */
  focus(): void {
    this.#keyboard?.focus();
  }

  holdUntil(work: Promise<unknown>): void {
    this.#hold(1);
    const release = (): void => {
      // In a later task, when what the work has changed is on the screen.
      setTimeout(() => {
        this.#hold(-1);
        this.#drain();
      });
    };
    work.then(release, release);
  }

  /** Whether it has been kept for later. */
  keeps(act: (target: Element) => void): boolean {
    return this.#holds > 0 && this.#waiting.push(act) > 0;
  }

  keepsKey(event: KeyboardEvent): boolean {
    return event.isTrusted && isForGrid(event) && this.keeps((target) => press(event, target));
  }

  /** A click has to wait only behind keys, which were meant for another cell. */
  keepsClick(act: () => void): boolean {
    return this.#waiting.length > 0 && this.keeps(act);
  }

  /** For when the cells that were meant cannot be reached. Further keys must not land in the last one either. */
  drop(): void {
    this.#waiting = [];
    const { activeElement } = document;
    if (activeElement instanceof HTMLElement && this.#keyboard?.root.contains(activeElement)) activeElement.blur();
    toast.error(t("grid.saving.keysDropped"), {
      id: "keys",
      duration: 30_000,
    });
  }

  #hold(step: number): void {
    this.#holds += step;
    // The page's shortcuts leave the keys alone that are marked so.
    this.#keyboard?.root.toggleAttribute("data-keeps-keys", this.#holds > 0);
  }

  /** In one task, so that no new key comes between. A user who has gone elsewhere meanwhile gets the focus back. */
  #drain(): void {
    const { activeElement } = document;
    const elsewhere = !this.#keyboard?.root.contains(activeElement) && activeElement !== document.body;
    while (this.#holds === 0 && this.#waiting.length > 0) {
      const target = this.#keyboard?.focus();
      if (!target) this.drop();
      else flushSync(() => this.#waiting.shift()?.(target));
    }
    if (elsewhere && activeElement instanceof HTMLElement) activeElement.focus();
  }
}

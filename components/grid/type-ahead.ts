import { characterOf } from "../form/typed-character";

const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock", "Dead"];

/** The browser's own, such as F5 and Ctrl+T, cannot be pressed again by a script. */
const isForGrid = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  !MODIFIERS.includes(key) &&
  !/^F(?!2$)\d+$/.test(key) &&
  (!(ctrlKey || metaKey) || altKey || /^(?:[adyz]|..+)$/i.test(key));

function press(original: KeyboardEvent, target: Element): void {
  const isUnhandled = target.dispatchEvent(new KeyboardEvent("keydown", original));
  if (!isUnhandled || !(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return;
  // The browser does nothing for an event that a script made.
  const [start, end] = [target.selectionStart ?? 0, target.selectionEnd ?? 0];
  const [before, after] = start < end ? [start, end] : [Math.max(0, start - 1), end + 1];
  const caret = { ArrowLeft: before, ArrowRight: after, Home: 0, End: target.value.length }[original.key];
  if (caret !== undefined) return target.setSelectionRange(caret, caret);
  if (original.key === "Backspace") target.setRangeText("", before, end, "end");
  else if (original.key === "Delete") target.setRangeText("", start, after, "end");
  else target.setRangeText(original.key === "Enter" ? "\n" : (characterOf(original) ?? ""), start, end, "end");
  target.dispatchEvent(new Event("input", { bubbles: true }));
}

interface Keyboard {
  /** The grid, with its editor. */
  root: HTMLElement;
  /** Where a key would go now, if anywhere. */
  target: () => Element | undefined;
  onLost: () => void;
}

/**
 * While a page is turned, a paste is read or a change is undone, the cells are not yet the ones that the typist means.
 * Keys and clicks are then kept, and done in order afterwards.
 */
export class TypeAhead {
  #waiting: (KeyboardEvent | (() => void))[] = [];
  #holds = 0;
  #isDraining = false;
  #keyboard: Keyboard | undefined;

  attach(keyboard: Keyboard | undefined): void {
    this.#keyboard = keyboard;
  }

  holdUntil(work: Promise<unknown>): void {
    this.#holds++;
    this.#mark(true);
    const release = (): void => {
      // In a later task, when what the work has changed is on the screen.
      setTimeout(() => {
        this.#holds--;
        this.#drain();
      });
    };
    work.then(release, release);
  }

  /** Whether the key has been kept for later. */
  keeps(event: KeyboardEvent): boolean {
    const isKept = event.isTrusted && (this.#holds > 0 || this.#isDraining) && isForGrid(event);
    if (isKept) this.#waiting.push(event);
    return isKept;
  }

  /** Whether a click has been kept, since keys are waiting that were meant for another cell. */
  keepsClick(act: () => void): boolean {
    return this.#waiting.length > 0 && this.#waiting.push(act) > 0;
  }

  /** The page's shortcuts leave the keys alone that are marked so. */
  #mark(isKeeping: boolean): void {
    this.#keyboard?.root.toggleAttribute("data-keeps-keys", isKeeping);
  }

  #drain(): void {
    if (this.#isDraining || this.#holds > 0) return;
    const next = this.#waiting.shift();
    this.#mark(false);
    if (!next) return;
    const target = this.#keyboard?.target();
    if (!target) {
      this.#waiting = [];
      return this.#keyboard?.onLost();
    }
    if (next instanceof KeyboardEvent) press(next, target);
    else next();
    this.#isDraining = true;
    this.#mark(true);
    setTimeout(() => {
      this.#isDraining = false;
      this.#drain();
    });
  }
}

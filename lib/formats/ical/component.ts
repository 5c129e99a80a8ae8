// iCalendar as components and content lines. A line keeps its text, so what Muster does not know is written back as it was.
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { foldLine } from "../text/content-lines";
import { BrokenEvent } from "./times";

export interface Line {
  name: string;
  parameters: Partial<Record<string, string>>;
  value: string;
  text: string;
}

export interface Component {
  name: string;
  lines: Line[];
  children: Component[];
  /** Its END was missing. */
  isCutOff?: boolean;
}

export const FOLD = /\r?\n[ \t]/g;
/** Parameters beyond this stay in the line's text, but are not read. */
const LONGEST_HEAD = 10_000;

export function parseLine(text: string): Line {
  let [colon, isQuoted] = [0, false];
  for (; colon < text.length && (isQuoted || text[colon] !== ":"); colon++)
    if (text[colon] === '"') isQuoted = !isQuoted;
  const head = text.slice(0, colon);
  const value = text.slice(colon + 1);
  if (!head.includes(";")) return { name: head.trim().toUpperCase(), parameters: {}, value, text };
  const parameters = Array.from(
    head.slice(0, LONGEST_HEAD).matchAll(/;([\w-]+)=(?:"([^"]*)"|([^;]*))/g),
    ([, name = "", quoted, plain]) => [name.toUpperCase(), quoted ?? plain],
  );
  const name = head.replace(/;.*/s, "").trim().toUpperCase();
  return { name, parameters: Object.fromEntries(parameters) as Line["parameters"], value, text };
}

/** Sorts lines into components. It refuses nothing: an event that lacks its END spoils only itself. */
export class ComponentReader {
  readonly root: Component = { name: "", lines: [], children: [] };
  /** From the root inwards. */
  readonly open = [this.root];

  add(line: Line): void {
    const { open } = this;
    const named = line.name === "BEGIN" || line.name === "END" ? line.value.trim().toUpperCase() : undefined;
    const depth = named ? open.findLastIndex(({ name }) => name === named) : -1;
    if (!named) {
      if (line.name) open.at(-1)?.lines.push(line);
    } else if (line.name === "END" && depth > 0) {
      this.closeFrom(depth + 1);
      open.pop();
    } else if (line.name === "BEGIN" && open.length < limits.nesting) {
      if (depth > 0) this.closeFrom(depth);
      const component = { name: named, lines: [], children: [] };
      open.at(-1)?.children.push(component);
      open.push(component);
    }
  }

  closeFrom(depth: number): void {
    for (const component of this.open.splice(depth)) component.isCutOff = true;
  }
}

/** The VCALENDARs in the text of one event. */
export function parseCalendars(text: string): Component[] {
  const rows = text.replace(FOLD, "").split(/[\r\n]+/, limits.eventLines + 1);
  if (rows.length > limits.eventLines)
    throw new BrokenEvent(message("calendar-ical.event.tooManyLines", { limit: limits.eventLines }));
  const reader = new ComponentReader();
  for (const row of rows) reader.add(parseLine(row));
  reader.closeFrom(1);
  return childrenOf(reader.root, "VCALENDAR");
}

export const writeComponent = ({ name, lines, children }: Component): string =>
  `BEGIN:${name}\r\n${lines.map(({ text }) => foldLine(text)).join("")}${children.map(writeComponent).join("")}END:${name}\r\n`;

export const childrenOf = (component: Component | undefined, name: string): Component[] =>
  component?.children.filter((child) => child.name === name) ?? [];

export const linesOf = (component: Component, name: string): Line[] =>
  component.lines.filter((line) => line.name === name);

export const lineOf = (component: Component | undefined, name: string): Line | undefined =>
  component?.lines.find((line) => line.name === name);

export const textOf = (component: Component | undefined, name: string): string | null =>
  lineOf(component, name)
    ?.value.replace(/\\([\\,;nN])/g, (_, unit: string) => (unit.toLowerCase() === "n" ? "\n" : unit))
    .trim() || null;

export const component = (name: string, lines: string[], children: Component[] = []): Component => ({
  name,
  lines: lines.map(parseLine),
  children,
});

/** What stands before and after the parts of a calendar. */
export function calendarFrame(): [start: string, end: string] {
  const empty = writeComponent(newCalendar([]));
  const cut = empty.lastIndexOf("END:");
  return [empty.slice(0, cut), empty.slice(cut)];
}

export const newCalendar = (children: Component[]): Component =>
  component("VCALENDAR", ["VERSION:2.0", "PRODID:-//Muster//Calendar//EN"], children);

/** The line's text with its parameters as they are written, and another value. */
export const withValue = ({ text, value }: Line, other: string): string =>
  text.slice(0, text.length - value.length) + other;

/** Puts these lines in the place of all that have this name. */
export function setLines(owner: Component, name: string, texts: string[]): void {
  owner.lines = [...owner.lines.filter((line) => line.name !== name), ...texts.map(parseLine)];
}

// iCalendar as components and content lines. A line keeps its text, so what Muster does not know is written back as it was.
import { limits } from "@/lib/resources/limits";
import { foldLine } from "../text/content-lines";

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

export function parseLine(text: string): Line {
  let [colon, isQuoted] = [0, false];
  for (; colon < text.length && (isQuoted || text[colon] !== ":"); colon++)
    if (text[colon] === '"') isQuoted = !isQuoted;
  const head = text.slice(0, colon);
  const parameters = Array.from(head.matchAll(/;([\w-]+)=(?:"([^"]*)"|([^;]*))/g), ([, name = "", quoted, plain]) => [
    name.toUpperCase(),
    quoted ?? plain,
  ]);
  const name = head.replace(/;.*/s, "").trim().toUpperCase();
  return { name, parameters: Object.fromEntries(parameters) as Line["parameters"], value: text.slice(colon + 1), text };
}

/** Gives the VCALENDARs. It refuses nothing: an event that lacks its END spoils only itself. */
export function parseCalendars(text: string): Component[] {
  const open: Component[] = [{ name: "", lines: [], children: [] }];
  const closeFrom = (depth: number): void => open.splice(depth).forEach((component) => (component.isCutOff = true));
  for (const row of text.replace(/\r?\n[ \t]/g, "").split(/[\r\n]+/)) {
    const line = parseLine(row);
    const named = line.name === "BEGIN" || line.name === "END" ? line.value.trim().toUpperCase() : undefined;
    const depth = named ? open.findLastIndex(({ name }) => name === named) : -1;
    if (!named) open.at(-1)?.lines.push(...(line.name ? [line] : []));
    else if (line.name === "END" && depth > 0) {
      closeFrom(depth + 1);
      open.pop();
    } else if (line.name === "BEGIN" && open.length < limits.nesting) {
      if (depth > 0) closeFrom(depth);
      const component = { name: named, lines: [], children: [] };
      open.at(-1)?.children.push(component);
      open.push(component);
    }
  }
  closeFrom(1);
  return childrenOf(open[0], "VCALENDAR");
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

export const newCalendar = (children: Component[]): Component =>
  component("VCALENDAR", ["VERSION:2.0", "PRODID:-//Muster//Calendar//EN"], children);

/** Puts these lines in the place of all that have this name. */
export function setLines(owner: Component, name: string, texts: string[]): void {
  owner.lines = [...owner.lines.filter((line) => line.name !== name), ...texts.map(parseLine)];
}

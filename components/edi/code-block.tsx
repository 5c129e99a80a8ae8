import type { ReactNode } from "react";

const LONGEST = 100_000;

/** For reading only: the file itself is one line. */
export function indentXml(xml: string): string {
  let depth = 0;
  const lines = xml
    .slice(0, LONGEST)
    .split(/(?<=>)(?=<)/)
    .map((line) => {
      if (line.startsWith("</")) depth--;
      const indent = "  ".repeat(Math.max(0, depth));
      if (/^<[^/?][^<]*>$/.test(line)) depth++;
      return indent + line;
    });
  return lines.join("\n");
}

export function CodeBlock({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <pre
      role="group"
      aria-label={label}
      tabIndex={0}
      className="max-h-[32rem] overflow-auto rounded-md border bg-panel p-3 font-mono text-xs leading-5"
    >
      {text.slice(0, LONGEST)}
      {text.length >= LONGEST && "\n…"}
    </pre>
  );
}

// Segments as a person edits them: a whole interchange, or one order under its ISA and GS.
import { fieldProblem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { lookAhead } from "../text/decode";
import { readHeader } from "./header";
import { headerFault, readInterchanges, type Interchange } from "./read-interchanges";

/** One segment on each line, where the terminator is known. */
export function inLines(text: string): string {
  const header = readHeader(text, 0);
  if (typeof header === "string" || header.delimiters.segment === "\n") return text.replace(/\r\n?/g, "\n");
  const { segment } = header.delimiters;
  return text
    .replace(/[\r\n]/g, "")
    .split(segment)
    .join(`${segment}\n`);
}

function refuse(said: Message): never {
  throw fieldProblem(422, [["segments", said]]);
}

/** One order comes without the trailers of its envelopes, which count other orders too. So those are not checked. */
export async function readCorrection(text: string, isOneOrder: boolean): Promise<Interchange> {
  const { head } = await lookAhead(readInterchanges(text), (taken) => taken.length > 1);
  const [interchange] = head;
  if (!interchange || head.length > 1) refuse(message("edi-x12.correction.notOneInterchange"));
  if (!isOneOrder) return interchange;
  const { header, groups, fault } = interchange;
  if (!header) refuse(message("edi-x12.correction.unreadable", { fault: fault?.message ?? "" }));
  const [group] = groups;
  const count = inLines(text)
    .split("\n")
    .filter((line) => line.trim()).length;
  if (!group?.sets[0] || count !== group.sets[0].segments.length + 2) refuse(message("edi-x12.correction.notOneOrder"));
  return { ...interchange, fault: undefined, groups: [{ ...group, fault: headerFault(group.gs) }] };
}

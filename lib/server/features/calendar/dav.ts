// The little of WebDAV that sync needs. A library would have to be trusted never to take a failed answer for an empty one.
import { inSmallPieces } from "@/lib/formats/text/decode";
import { Tally } from "@/lib/formats/text/tally";
import { textName } from "@/lib/formats/text/text-name";
import { readWholeXml, type XmlListener } from "@/lib/formats/xml/events";
import { Problem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { remoteFault, send, type Outgoing, type Reply } from "./send";

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

/** One `response` of a multistatus, with the properties that were found. */
export interface Member {
  url: URL;
  status: number;
  properties: XmlElement[];
  /** The statuses of those that were not. */
  failures: number[];
}

export interface Multistatus {
  members: Member[];
  syncToken: string | undefined;
}

/** The server does not take the credentials. */
export class CredentialsRefused extends Problem {
  constructor(detail: Message) {
    super(422, detail);
  }
}

const MOST_ELEMENTS = 12 * limits.calendarEvents;
const NAMESPACES = 'xmlns:d="DAV:" xmlns:c="urn:ietf:params:xml:ns:caldav" xmlns:s="http://calendarserver.org/ns/"';

export const find = (elements: XmlElement[] | undefined, name: string): XmlElement | undefined =>
  elements?.find((element) => element.name === name);

export const propertyOf = (member: Member | undefined, name: string): string | undefined =>
  find(member?.properties, name)?.text.trim() || undefined;

const statusOf = ({ children }: XmlElement): number =>
  Number(/ (\d{3})/.exec(find(children, "status")?.text ?? " 200")?.[1]);

export function unexpected({ url, status }: Reply): Problem {
  const reason = status === 403 ? "forbids" : status >= 500 || status === 408 ? "failed" : "notCaldav";
  return remoteFault(message(`calendar.server.${reason}`, { host: url.host, status }));
}

function memberOf(response: XmlElement, base: URL): Member | undefined {
  const href = find(response.children, "href")?.text.trim();
  if (!href || !URL.canParse(href, base.href)) return undefined;
  const groups = response.children.filter((child) => child.name === "propstat");
  const found = groups.filter((group) => statusOf(group) === 200);
  const failures = groups.map(statusOf).filter((status) => status !== 200);
  const properties = found.flatMap(({ children }) => find(children, "prop")?.children ?? []);
  return { url: new URL(href, base), status: statusOf(response), properties, failures };
}

export async function readMultistatus(reply: Reply): Promise<Multistatus> {
  if (reply.status !== 207) throw unexpected(reply);
  const open: XmlElement[] = [{ name: "", attributes: {}, text: "", children: [] }];
  const members: Member[] = [];
  const source = textName("answer", reply.url.host);
  const tally = new Tally(source, MOST_ELEMENTS);
  const listener: XmlListener = {
    open(name, attributes) {
      const element = { name, attributes: { ...attributes }, text: "", children: [] };
      tally.add(1 + Object.keys(element.attributes).length);
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    text(text) {
      const element = open.at(-1);
      if (element?.children.length === 0) element.text += text;
    },
    close(name) {
      const element = open.pop();
      if (name !== "response" || open.length !== 2 || !element) return;
      open.at(-1)?.children.pop();
      const member = memberOf(element, reply.url);
      if (member) members.push(member);
    },
  };
  // A control character in one event would make the whole answer ill-formed.
  async function* text(): AsyncIterable<string> {
    for await (const piece of inSmallPieces(reply.text)) yield piece.replace(/[^\P{Cc}\t\r\n]/gu, " ");
  }
  const root = await readWholeXml(text(), listener, source, limits.calendarBytes).then(
    () => find(open[0]?.children, "multistatus"),
    (error: unknown) => {
      if (error instanceof Problem && error.status === 413) throw remoteFault(error.detail);
    },
  );
  if (!root) throw remoteFault(message("calendar.server.cutOff", { host: reply.url.host }));
  return { members, syncToken: find(root.children, "sync-token")?.text.trim() };
}

/** Speaks to a server with one account's credentials. */
export class Dav {
  constructor(
    private readonly authorization: string,
    private readonly signal?: AbortSignal,
  ) {}

  async send(url: URL, outgoing: Outgoing): Promise<Reply> {
    const reply = await send(url, {
      ...outgoing,
      signal: this.signal,
      headers: { ...outgoing.headers, Authorization: this.authorization },
    });
    if (reply.status === 401)
      throw new CredentialsRefused(message("calendar.server.credentialsRefused", { host: reply.url.host }));
    return reply;
  }

  ask(
    method: "PROPFIND" | "REPORT",
    url: URL,
    depth: 0 | 1,
    root: string,
    content: string,
    mayLeaveHost?: boolean,
  ): Promise<Reply> {
    const body = `<?xml version="1.0" encoding="utf-8"?><${root} ${NAMESPACES}>${content}</${root}>`;
    return this.send(url, {
      method,
      body,
      mayLeaveHost,
      headers: { Depth: String(depth), "Content-Type": "application/xml; charset=utf-8" },
    });
  }

  propfind(url: URL, depth: 0 | 1, names: string[], mayLeaveHost?: boolean): Promise<Reply> {
    return this.ask(
      "PROPFIND",
      url,
      depth,
      "d:propfind",
      `<d:prop>${names.map((name) => `<${name}/>`).join("")}</d:prop>`,
      mayLeaveHost,
    );
  }
}

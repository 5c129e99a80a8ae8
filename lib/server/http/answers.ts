import type { JobState } from "@/lib/contracts/job";
import type { Formatter, Presentation, Writable } from "@/lib/formats/base/formatter";
import { chooseWriter, requireRoomFor } from "@/lib/formats/negotiate";
import type { RecordQuery } from "@/lib/resources/lists/list-query";
import type { RecordData, RecordPage } from "@/lib/resources/model/resource";
import type { OpenList } from "../core/records/export-records";
import { reserveMemory } from "../platform/fair-share/caller";
import { MEDIUM } from "../platform/fair-share/shares";
import { entityTag, isCached } from "./entity-tags";
import { pagingLinks } from "./paging-links";
import type { RequestContext } from "./request-context";
import { respond } from "./respond";
import { writerContext } from "./writer-context";

/** What a handler returns, by the kind of answer that its endpoint declares. */
export interface Outcomes {
  record: { record: RecordData } & RecordQuery;
  created: { record: RecordData };
  list: (RecordPage | OpenList) & Pick<RecordQuery, "fields"> & { presentation?: Presentation };
  table: Writable["table"];
  document: object;
  createdDocument: object;
  occurrences: Writable["occurrences"];
  /** The result, or else the job that will have it. */
  documentOrJob: object | { job: JobState };
  nothing: unknown;
  /** From a library that speaks HTTP itself. */
  response: Response;
}

type Context = RequestContext<unknown>;

/** Negotiates at once, before the use case runs, and gives the function that turns its outcome into the response. */
export type Answer<Outcome> = (context: Context) => (outcome: Outcome) => Response | Promise<Response>;

/** The name has nothing that a user wrote. A browser shows a PDF, and saves the others. */
function disposition({ isFile, extension }: Formatter, name: string): Record<string, string> {
  const kind = extension === "pdf" ? "inline" : "attachment";
  return isFile ? { "Content-Disposition": `${kind}; filename="${name}.${extension}"` } : {};
}

const recordAnswer =
  (status: 200 | 201): Answer<Outcomes["record"]> =>
  (context) => {
    const { request, resource, access } = context;
    const { formatter, mediaType, write } = chooseWriter("record", context.negotiation, resource);
    return ({ record, fields, size }) => {
      const tag = entityTag(record.version, [mediaType, record, fields?.map(({ name }) => name), size]);
      const headers = new Headers({ ETag: tag, "Last-Modified": new Date(record.updatedAt).toUTCString() });
      // A browser may keep a picture, but asks each time whether it is still right, and still allowed.
      if (mediaType.startsWith("image/")) headers.set("Cache-Control", "private, no-cache");
      if (!context.negotiation.isWrite && isCached(request.headers.get("if-none-match"), tag)) {
        return new Response(null, { status: 304, headers });
      }
      const more = { "Content-Type": mediaType, ...disposition(formatter, `${resource.name}-${record.id}`) };
      for (const [name, value] of Object.entries(more)) headers.set(name, value);
      if (status === 201) headers.set("Location", `/api/${resource.name}/${record.id}`);
      const output = write({ resource: access.visiblePart(resource), record, fields, size }, writerContext());
      return respond(request, output, { status, headers });
    };
  };

function asList(outcome: RecordPage | OpenList): OpenList {
  if (!("items" in outcome)) return outcome;
  const { items, ...paging } = outcome;
  return { batches: [items], ...paging };
}

const listAnswer: Answer<Outcomes["list"]> = (context) => {
  const { request, url, resource, access } = context;
  const { formatter, mediaType, write } = chooseWriter("list", context.negotiation, resource);
  context.asFile = formatter.isFile ?? false;
  return async ({ fields, presentation, ...outcome }) => {
    const { close, ...list } = asList(outcome);
    try {
      requireRoomFor(list.pageSize, formatter);
      // The other formats are written row by row, and hold nothing back.
      if (formatter.extension === "pdf") await reserveMemory(MEDIUM);
      const headers = {
        "Content-Type": mediaType,
        "X-Total-Count": String(list.total),
        Link: pagingLinks(url, list),
        ...disposition(formatter, `${resource.name}-${new Date().toISOString().slice(0, 10)}`),
      };
      const visible = access.visiblePart(resource, formatter.isFile ? "export" : "read");
      return await respond(
        request,
        write({ resource: visible, list, fields, ...presentation }, writerContext()),
        { headers },
        close,
      );
    } catch (error) {
      await close?.();
      throw error;
    }
  };
};

function documentAnswer({
  request,
  negotiation,
}: Context): (document: object, status?: number, headers?: object) => Promise<Response> {
  const { mediaType, write } = chooseWriter("document", negotiation);
  return (document, status = 200, headers = {}) =>
    respond(request, write(document, writerContext()), { status, headers: { ...headers, "Content-Type": mediaType } });
}

export const answers: { [Kind in keyof Outcomes]: Answer<Outcomes[Kind]> } = {
  record: recordAnswer(200),
  created: recordAnswer(201),
  list: listAnswer,
  table({ request, negotiation }) {
    const { formatter, mediaType, write } = chooseWriter("table", negotiation);
    return (table) => {
      const headers = { "Content-Type": mediaType, ...disposition(formatter, table.title.toLowerCase()) };
      return respond(request, write(table, writerContext()), { headers });
    };
  },
  document: documentAnswer,
  createdDocument(context) {
    const answer = documentAnswer(context);
    return (document) => answer(document, 201);
  },
  occurrences({ request, negotiation }) {
    const { mediaType, write } = chooseWriter("occurrences", negotiation);
    return (list) => respond(request, write(list, writerContext()), { headers: { "Content-Type": mediaType } });
  },
  documentOrJob(context) {
    const answer = documentAnswer(context);
    return (outcome) => {
      if (!("job" in outcome)) return answer(outcome);
      return answer(outcome.job, 202, {
        Location: `/api/jobs/${outcome.job.id}`,
        "Preference-Applied": "respond-async",
      });
    };
  },
  nothing: () => () => new Response(null, { status: 204 }),
  response: () => (response) => new Response(response.body, response),
};

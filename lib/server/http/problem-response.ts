import type { Negotiation } from "@/lib/formats/base/formatter";
import { chooseProblemWriter } from "@/lib/formats/negotiate";
import { Problem } from "@/lib/messages/problem";
import { faultOfDatabase, lostARace, ranTooLong, waitedTooLong } from "../platform/db/errors";
import { tryAgain } from "../platform/fair-share/shares";
import { logError } from "../platform/log/log";
import { problemDocument } from "../platform/problem-document";
import { runtime } from "../platform/runtime";
import { respond } from "./respond";
import { writerContext } from "./writer-context";

export function asProblem(error: unknown, request: Request): Problem {
  if (error instanceof Problem) return error;
  if (request.signal.aborted) return new Problem(400, "The request was broken off.");
  if (waitedTooLong(error) || lostARace(error))
    return tryAgain(503, "Another change to these records is still running.");
  if (ranTooLong(error)) {
    const limit = `the limit of ${runtime().settings.querySeconds} s`;
    return new Problem(422, `The query ran for longer than ${limit}. Narrow it, or ask for less at once.`);
  }
  const requestId = logError(`${request.method} ${new URL(request.url).pathname}`, error);
  const fault = faultOfDatabase(error);
  if (fault) return new Problem(503, `${fault} Try again shortly.`, { requestId }, { "Retry-After": "5" });
  return new Problem(
    500,
    `Something went wrong in Muster. The server's log has the cause${requestId ? `, under ${requestId}` : ""}.`,
    { requestId },
  );
}

export function problemResponse(error: unknown, request: Request, negotiation: Negotiation): Promise<Response> {
  const problem = asProblem(error, request);
  const { mediaType, write } = chooseProblemWriter(negotiation);
  const headers = { ...problem.headers, "Content-Type": mediaType };
  return respond(request, write(problemDocument(problem), writerContext()), { status: problem.status, headers });
}

import { ASK_FIRST_HEADER, PORTAL_HEADER, type Question } from "@/lib/contracts/portal";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { requireConsent } from "./ask";
import { noteWrite } from "./own-writes";

interface Options {
  /** Sent as JSON, or as it is if it is a form or a file. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

interface Answer<Data> {
  data: Data;
  /** Of a write. */
  changeSetId: number;
}

async function problemIn(response: Response): Promise<Problem> {
  if (response.status === 401) return new Problem(401, message("client.signedOut"));
  const members = (await response.json().catch(() => ({}))) as { code?: string; detail?: string };
  const { code = "unknown", detail: text } = members;
  const { status } = response;
  return new Problem(
    status,
    text === undefined ? message("client.unexplained", { status }) : { code, args: undefined, text },
    members,
  );
}

type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** A call that its caller has aborted is no failure. One that has run out of time is. */
function unreachable(error: unknown, signal?: AbortSignal): unknown {
  const isAborted = signal?.aborted && (signal.reason as Error | undefined)?.name !== "TimeoutError";
  return isAborted ? error : new Problem(0, message("client.unreachable"));
}

async function send(method: Method, path: string, { body, headers, signal }: Options): Promise<Response> {
  const isRaw = body instanceof FormData || body instanceof URLSearchParams || body instanceof Blob;
  const answer = fetch(`/api/${path}`, {
    method,
    signal,
    headers: {
      Accept: "application/json",
      [PORTAL_HEADER]: "1",
      ...(body !== undefined && !isRaw && { "Content-Type": "application/json" }),
      ...headers,
    },
    body: isRaw ? body : JSON.stringify(body),
  });
  if (method !== "GET") noteWrite(answer);
  const response = await answer.catch((error: unknown) => {
    throw unreachable(error, signal);
  });
  if (!response.ok) throw await problemIn(response);
  return response;
}

/**
 * Calls the API as the signed-in user. Every failure is thrown as a `Problem` whose message can be shown. Where the
 * server has a question about a write, the user is asked it first.
 */
export async function request(method: Method, path: string, options: Options = {}): Promise<Response> {
  if (method === "GET") return send(method, path, options);
  try {
    return await send(method, path, { ...options, headers: { ...options.headers, [ASK_FIRST_HEADER]: "1" } });
  } catch (error) {
    if (!(error instanceof Problem && error.status === 428 && error.members.question)) throw error;
    await requireConsent(error.members.question as Question);
    return send(method, path, options);
  }
}

/** A `request` whose answer is JSON. */
export async function api<Data = undefined>(method: Method, path: string, options?: Options): Promise<Answer<Data>> {
  const response = await request(method, path, options);
  const read = (): Promise<unknown> =>
    response.json().catch((error: unknown) => {
      throw unreachable(error, options?.signal);
    });
  const data = (response.status === 204 ? undefined : await read()) as Data;
  return { data, changeSetId: Number(response.headers.get("Change-Set-Id")) };
}

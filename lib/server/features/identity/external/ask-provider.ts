import { messageOf } from "@/lib/messages/problem";

const PATIENCE_MS = 10_000;

export type Claims = Record<string, unknown>;

export class ProviderUnreachable extends Error {}

/** The reason in an answer that is a failure: in OAuth's members, or else in Facebook's or X's. */
export function reasonIn({ error, error_description, title, detail }: Claims): string {
  const { type, message } = Object(error) as Claims;
  return [error, error_description, type, message, title, detail].filter((part) => typeof part === "string").join(": ");
}

/** A `fetch` that gives up in time, and fails with the provider's reason. next-auth would wait for ever, and drop that. */
export function askProvider(send: typeof fetch = fetch): typeof fetch {
  return async (input, init) => {
    const { host, pathname } = new URL(input instanceof Request ? input.url : input);
    let response: Response, body: string;
    try {
      response = await send(input, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) });
      body = await response.clone().text();
    } catch (error) {
      const cause = error instanceof Error ? (error.cause ?? error) : error;
      throw new ProviderUnreachable(`${host}${pathname} does not answer: ${messageOf(cause)}`);
    }
    if (response.ok) return response;
    const Failure = response.status >= 500 ? ProviderUnreachable : Error;
    throw new Failure(`${host}${pathname} answered ${response.status}. ${reasonIn(membersOf(body))}`);
  };
}

function membersOf(body: string): Claims {
  try {
    return Object(JSON.parse(body)) as Claims;
  } catch {
    return {};
  }
}

export async function fetchClaims(address: unknown, accessToken?: string): Promise<Claims> {
  const headers = accessToken ? { authorization: `Bearer ${accessToken}` } : undefined;
  return membersOf(await (await askProvider()(String(address), { headers })).text());
}

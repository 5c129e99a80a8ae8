import NextAuth, { AuthError, CredentialsSignin, type NextAuthConfig } from "next-auth";
import type { Provider } from "next-auth/providers";
import Credentials from "next-auth/providers/credentials";
import { NextRequest } from "next/server";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { userIdOf } from "@/lib/server/core/access/access";
import { accessOfSession } from "@/lib/server/core/access/load-access";
import { wholeBody } from "@/lib/server/http/body";
import { clientOf, originOf, type Client } from "@/lib/server/http/client";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { logError } from "@/lib/server/platform/log/log";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken } from "@/lib/server/platform/secrets";
import { accessOfPassword } from "./credentials/passwords";
import { accessOfCookie, endSession, SESSION_SECONDS, startSession, type Entry } from "./credentials/sessions";
import { admit, type Intent } from "./external/admit";
import { callbackCookie, explainFailure, notedIntent, wayBack } from "./external/failures";
import { providerConfig, reachProvider } from "./external/provider-configs";

const passwordProvider = ({ address }: Client): Provider =>
  Credentials({
    credentials: { email: {}, password: {} },
    async authorize({ email, password }) {
      if (typeof email !== "string" || typeof password !== "string") return null;
      const access = await accessOfPassword({ emailAddress: email, password, address }).catch((error: unknown) => {
        throw error instanceof Problem ? Object.assign(new CredentialsSignin(), { code: "throttled" }) : error;
      });
      noteInExchange({ signInFailed: !access });
      return access ? { id: String(userIdOf(access)) } : null;
    },
  });

async function intentOf(request: NextRequest): Promise<Intent> {
  const { isLinking, invitation } = notedIntent(request);
  if (invitation) return { invitation };
  const { headers } = request;
  const access = isLinking ? await accessOfCookie(headers.get("cookie"), originOf(headers)) : undefined;
  return access && !access.awaits ? { linkTo: userIdOf(access) } : undefined;
}

/** The visitor's own mistakes are not logged. The message about a broken body would quote it, password and all. */
const isVisitorsMistake = (error: Error): boolean =>
  error instanceof SyntaxError ||
  (error instanceof AuthError && ["CredentialsSignin", "MissingCSRF", "UnknownAction"].includes(error.type));

/** next-auth wraps what went wrong. */
const causeOf = (error: Error): Error => (error.cause as { err?: Error } | undefined)?.err ?? error;

function configFor(request: NextRequest, onError: (error: Error) => void): NextAuthConfig {
  const { secret, settings } = runtime();
  const client = clientOf(request.headers);
  let admitted: Entry | undefined;
  return {
    secret,
    basePath: "/api/auth",
    trustHost: true,
    providers: [passwordProvider(client), ...settings.providers.map(providerConfig)],
    pages: { signIn: "/login", error: "/login" },
    // next-auth allows passwords only with a token in the cookie, so the token names a row that can be deleted.
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    callbacks: {
      async signIn({ user, account }) {
        if (!account) return false;
        if (account.type === "credentials") {
          admitted = { userId: Number(user.id), provider: account.provider };
          return true;
        }
        const intent = await intentOf(request);
        const admission = await admit(
          { ...user, provider: account.provider, subject: account.providerAccountId },
          intent,
          client,
        );
        if ("refusal" in admission) return wayBack(request, admission.refusal);
        admitted = admission;
        return intent && "linkTo" in intent ? "/account" : true;
      },
      async jwt({ token }) {
        if (admitted) return { sessionId: await startSession(admitted, client) };
        return typeof token.sessionId === "string" && (await accessOfSession(hashToken(token.sessionId)))
          ? token
          : null;
      },
    },
    events: {
      async signOut(message) {
        const sessionId = "token" in message && message.token?.sessionId;
        if (typeof sessionId === "string") await endSession(sessionId);
      },
    },
    logger: { error: onError, warn: () => undefined },
  };
}

/** Hands a request to next-auth under the address that the visitor used, which is where the cookie lives. */
export async function handleSignIn(original: Request): Promise<Response> {
  const { pathname, search } = new URL(original.url);
  const { method, headers } = original;
  const body = method === "POST" ? await wholeBody(original, limits.recordBytes) : undefined;
  const request = new NextRequest(originOf(headers) + pathname + search, { method, headers, body });
  for (const address of [request.nextUrl.searchParams.get("callbackUrl"), callbackCookie(request)]) {
    // next-auth would answer 500.
    if (address && !(/^(\/|https?:)/.test(address) && URL.canParse(address, request.url)))
      throw new Problem(400, message("identity.invalidCallback"));
  }
  const errors: Error[] = [];
  const response = await NextAuth(configFor(request, (error) => errors.push(error))).handlers.POST(request);
  const [, step, named] = /^\/api\/auth\/(signin|callback)\/([^/]+)$/.exec(pathname) ?? [];
  const provider = runtime().settings.providers.find(({ id }) => id === named);
  if (provider && step === "signin" && errors.length === 0)
    await reachProvider(provider.id).catch((error: unknown) => errors.push(error as Error));
  const failure = errors.find((error) => !isVisitorsMistake(error));
  if (!failure) return response;
  if (!provider) {
    logError("sign-in", causeOf(failure));
    return response;
  }
  // next-auth would send everyone to the sign-in form, and some with no word of why.
  const url = originOf(headers) + wayBack(request, explainFailure(request, causeOf(failure)));
  return headers.has("X-Auth-Return-Redirect")
    ? Response.json({ url })
    : new Response(null, { status: 302, headers: { Location: url } });
}

import { isUtf8 } from "node:buffer";
import type { Authenticator } from "@/lib/server/core/feature";
import { clientOf, originOf } from "@/lib/server/http/client";
import { accessOfKey, looksLikeKey } from "./api-keys";
import { accessOfPassword } from "./passwords";
import { accessOfCookie } from "./sessions";

const inScheme = (headers: Headers, scheme: RegExp): string | undefined =>
  scheme.exec(headers.get("authorization") ?? "")?.[1];

const key: Authenticator = {
  kind: "key",
  find: (headers) => inScheme(headers, /^bearer +(.*)/i) ?? headers.get("x-psk"),
  verify: accessOfKey,
};

const basic: Authenticator = {
  kind: "password",
  find: (headers) => inScheme(headers, /^basic +(.*)/i),
  async verify(encoded, headers) {
    const bytes = Buffer.from(encoded, "base64");
    const [, emailAddress = "", password] =
      /^([^:]*):([^]*)$/.exec(bytes.toString(isUtf8(bytes) ? "utf8" : "latin1")) ?? [];
    if (!password) return undefined;
    if (looksLikeKey(password)) return accessOfKey(password);
    return accessOfPassword({ emailAddress, password, address: clientOf(headers).address, standsAlone: true });
  },
};

const cookie: Authenticator = {
  kind: "cookie",
  find: (headers) => (headers.has("authorization") ? undefined : headers.get("cookie")),
  verify: (cookies, headers) => accessOfCookie(cookies, originOf(headers)),
};

export const authenticators = [key, basic, cookie];

import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import * as z from "zod";
import { ruleBrokenByNewAccount } from "@/lib/contracts/account-fields";
import { t } from "@/lib/messages/translate";
import { unstorable } from "@/lib/resources/values/unicode";
import { allowedHosts, type AllowedHosts } from "./allowed-hosts";
import { hostSettingsOf, hostVariables, wholeNumber, words, type HostSettings } from "./host-settings";
import { parseProviders, type ProviderSettings } from "./provider-settings";

export interface Settings extends HostSettings {
  port: number;
  host: string;
  dataFolder: string;
  databaseUrl: string | undefined;
  /** PostgreSQL itself, where `databaseUrl` is a pooler. */
  databaseDirectUrl: string | undefined;
  /** The longest that a request's query may run. For this and the next two, 0 is no limit. */
  querySeconds: number;
  /** One caller's requests in a minute. */
  rateLimit: number;
  securityEventDays: number;
  /** The folder with the programs that run the data folder's database, where the operator has chosen one. */
  postgresBin: string | undefined;
  /** The public address, where the operator has set one. */
  origin: string | undefined;
  secret: string | undefined;
  firstAdministrator: { emailAddress: string; password: string } | undefined;
  providers: ProviderSettings[];
  mail: { url: string; from: string } | undefined;
  selfRegistration: boolean;
  corsOrigins: string[];
  /** Tried in turn for a character that the built-in font lacks. */
  extraFonts: string[];
  allowedHosts: AllowedHosts;
  disabledFeatures: string[];
  /** `mask` matches the names of the files to take. */
  edi: { folder: string; mask: RegExp };
}

export type Flags = Partial<Record<"port" | "host" | "data" | "tlsCert" | "tlsKey", string>> & { https?: boolean };

const FLAG_OF_VARIABLE: Record<string, keyof Flags> = {
  PORT: "port",
  MUSTER_HOST: "host",
  MUSTER_DATA: "data",
  MUSTER_HTTPS: "https",
  MUSTER_TLS_CERT: "tlsCert",
  MUSTER_TLS_KEY: "tlsKey",
};

/** The first administrator is held to the rules of any new account. */
const accountField = (name: string): z.ZodString =>
  z.string().superRefine((text, context) => {
    const fault = unstorable(text);
    if (fault) return context.addIssue(fault);
    const broken = ruleBrokenByNewAccount(name, text);
    if (!broken) return;
    const { min = 0, max = 0 } = broken.parameters ?? {};
    if (broken.name === "length")
      context.addIssue(t(min ? "settings.faults.lengthBetween" : "settings.faults.tooLong", { min, max }));
    else context.addIssue(t(broken.name === "required" ? "settings.faults.required" : "settings.faults.invalidEmail"));
  });

const isFontFile = (file: string): boolean =>
  !!statSync(file, { throwIfNoEntry: false })?.isFile() &&
  ["\0\x01\0\0", "true", "OTTO", "ttcf"].includes(readFileSync(file).toString("latin1", 0, 4));

/** As a shell would, it leaves out hidden files, which transfers write before they rename them. */
function maskPattern(masks: string): RegExp {
  const patterns = masks.split(/[,;]/).map((mask) =>
    mask
      .trim()
      .replace(/[.+^${}()|[\]\\]/g, "\\$&")
      .replaceAll("?", ".")
      .replaceAll("*", ".*"),
  );
  return new RegExp(`^(?!\\.)(?:${patterns.join("|")})$`, "i");
}

const databaseUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, { error: () => t("settings.faults.databaseUrl") })
  .optional();

const variables = hostVariables.extend({
  PORT: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) <= 65_535, { error: () => t("settings.faults.port") })
    .default("3000"),
  MUSTER_HOST: z
    .string()
    .regex(/^[\w.:-]+$/, { error: () => t("settings.faults.host") })
    .default("127.0.0.1"),
  MUSTER_DATA: z.string().default("muster-data"),
  DATABASE_URL: databaseUrl,
  DATABASE_DIRECT_URL: databaseUrl,
  MUSTER_QUERY_SECONDS: wholeNumber
    .pipe(z.number().max(86_400, { error: () => t("settings.faults.atMost", { max: 86_400 }) }))
    .default(30),
  MUSTER_RATE_LIMIT: wholeNumber.default(120_000),
  MUSTER_SECURITY_EVENT_DAYS: wholeNumber
    .pipe(z.number().max(36_500, { error: () => t("settings.faults.atMost", { max: 36_500 }) }))
    .default(365),
  MUSTER_POSTGRES_BIN: z.string().optional(),
  AUTH_URL: z
    .string()
    .refine((text) => URL.canParse(text) && /^https?:\/\/[^/?#@]+(\/|\/api\/auth\/?)?$/i.test(text), {
      error: () => t("settings.faults.origin"),
    })
    .optional(),
  AUTH_SECRET: z
    .string()
    .min(32, { error: () => t("settings.faults.secret") })
    .optional(),
  SMTP_URL: z
    .string()
    .regex(/^smtps?:\/\/./, { error: () => t("settings.faults.smtpUrl") })
    .optional(),
  MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]+@[^\r\n]+$/, { error: () => t("settings.faults.email") })
    .optional(),
  MUSTER_SELF_REGISTRATION: z.stringbool({ error: () => t("settings.faults.boolean") }).default(false),
  MUSTER_CORS_ORIGINS: z
    .string()
    .transform((text) => text.split(",").map((origin) => origin.trim()))
    .refine((origins) => origins.every((origin) => URL.canParse(origin) && new URL(origin).origin === origin), {
      error: () => t("settings.faults.origins"),
    })
    .default([]),
  MUSTER_FONTS: z
    .string()
    .transform((text) => text.split(",").map((file) => resolve(file.trim())))
    .refine((files) => files.every(isFontFile), { error: () => t("settings.faults.fonts") })
    .default([]),
  MUSTER_ALLOWED_HOSTS: allowedHosts,
  MUSTER_DISABLE: z.string().toLowerCase().transform(words).default([]),
  MUSTER_EDI_DIR: z.string().optional(),
  MUSTER_EDI_MASK: z.string().default("*.txt,*.edi").transform(maskPattern),
  MUSTER_ADMIN_EMAIL: accountField("emailAddress").optional(),
  MUSTER_ADMIN_PASSWORD: accountField("password").optional(),
});

/** A flag wins over a variable, and an empty variable counts as unset. Messages never repeat a value. */
export function parseSettings(environment: Record<string, string | undefined>, flags: Flags = {}): Settings {
  const flagFor = (variable: string): string | undefined => {
    const flag = FLAG_OF_VARIABLE[variable];
    return flag && flags[flag]?.toString();
  };
  const given = Object.keys(variables.shape).map((name) => [name, flagFor(name) ?? (environment[name] || undefined)]);
  const result = variables.safeParse(Object.fromEntries(given));
  if (!result.success) {
    const faults = result.error.issues.map(({ path, message }) => {
      const variable = String(path[0]);
      const setting = flagFor(variable) === undefined ? variable : `--${FLAG_OF_VARIABLE[variable] ?? ""}`;
      return t("settings.invalid", { setting, fault: message });
    });
    throw new Error([...new Set(faults)].join(" "));
  }
  const { MUSTER_ADMIN_EMAIL: emailAddress, MUSTER_ADMIN_PASSWORD: password, ...values } = result.data;
  if (!emailAddress !== !password) throw new Error(t("settings.halfAnAdministrator"));
  if (values.DATABASE_DIRECT_URL && !values.DATABASE_URL) throw new Error(t("settings.poolerNeeded"));
  if (values.SMTP_URL && !values.MAIL_FROM) throw new Error(t("settings.senderNeeded"));
  return {
    ...hostSettingsOf(values, resolve(values.MUSTER_DATA)),
    port: Number(values.PORT),
    host: values.MUSTER_HOST,
    dataFolder: resolve(values.MUSTER_DATA),
    databaseUrl: values.DATABASE_URL,
    databaseDirectUrl: values.DATABASE_DIRECT_URL,
    querySeconds: values.MUSTER_QUERY_SECONDS,
    rateLimit: values.MUSTER_RATE_LIMIT,
    securityEventDays: values.MUSTER_SECURITY_EVENT_DAYS,
    postgresBin: values.MUSTER_POSTGRES_BIN && resolve(values.MUSTER_POSTGRES_BIN),
    origin: values.AUTH_URL && new URL(values.AUTH_URL).origin,
    secret: values.AUTH_SECRET,
    firstAdministrator: emailAddress && password ? { emailAddress, password } : undefined,
    providers: parseProviders(environment),
    mail: values.SMTP_URL && values.MAIL_FROM ? { url: values.SMTP_URL, from: values.MAIL_FROM } : undefined,
    selfRegistration: values.MUSTER_SELF_REGISTRATION,
    corsOrigins: values.MUSTER_CORS_ORIGINS,
    extraFonts: values.MUSTER_FONTS,
    allowedHosts: values.MUSTER_ALLOWED_HOSTS,
    disabledFeatures: values.MUSTER_DISABLE,
    edi: { folder: resolve(values.MUSTER_EDI_DIR ?? resolve(values.MUSTER_DATA, "edi")), mask: values.MUSTER_EDI_MASK },
  };
}

// The settings of the Node server around the application: TLS, proxies, logs and the time zone.
import { BlockList, isIP } from "node:net";
import { resolve } from "node:path";
import * as z from "zod";
import { t } from "@/lib/messages/translate";
import { MEGABYTE } from "@/lib/resources/values/limits";
import { ianaZone } from "@/lib/resources/values/time-zones";
import { DEFAULT_FIELDS, LOG_FIELDS, type LogField } from "./w3c-fields";

const PERIODS = ["hourly", "daily", "weekly", "monthly"] as const;
export type Rollover = (typeof PERIODS)[number] | { bytes: number };

export interface HostSettings {
  /** The operator's files, or else a certificate that Muster signs itself. */
  tls: { cert: string; key: string } | "self-signed" | undefined;
  trustedProxies: BlockList;
  logs: { folder: string; siteId: number; fields: LogField[]; rollover: Rollover; retentionDays: number };
  /** The IANA zone in which the organisation's day begins, where the operator has set one. */
  timeZone: string | undefined;
}

export const words = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
export const wholeNumber = z
  .string()
  .regex(/^\d{1,9}$/, { error: () => t("settings.faults.wholeNumber") })
  .transform(Number);

/** Undefined if one of them is no address and no range. */
export function addressList(text: string): BlockList | undefined {
  const list = new BlockList();
  for (const range of words(text).flatMap((word) => (word === "loopback" ? ["127.0.0.0/8", "::1"] : word))) {
    const [, address = "", bits] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
    const most = isIP(address) === 4 ? 32 : 128;
    if (!isIP(address) || Number(bits) > most) return undefined;
    list.addSubnet(address, Number(bits ?? most), most === 32 ? "ipv4" : "ipv6");
  }
  return list;
}

function rolloverIn(text: string): Rollover | undefined {
  const megabytes = /^([1-9]\d{0,5}) ?mb$/i.exec(text)?.[1];
  return megabytes ? { bytes: Number(megabytes) * MEGABYTE } : PERIODS.find((period) => period === text.toLowerCase());
}

export const hostVariables = z.object({
  MUSTER_HTTPS: z.stringbool({ error: () => t("settings.faults.boolean") }).default(false),
  MUSTER_TLS_CERT: z.string().optional(),
  MUSTER_TLS_KEY: z.string().optional(),
  MUSTER_TRUST_PROXY: z
    .string()
    .refine(addressList, { error: () => t("settings.faults.proxies") })
    .default(""),
  MUSTER_SITE_ID: wholeNumber.default(1),
  MUSTER_LOG_DIR: z.string().optional(),
  MUSTER_LOG_FIELDS: z
    .string()
    .transform(words)
    .pipe(
      z
        .array(z.enum(LOG_FIELDS, { error: () => t("settings.faults.logFields", { fields: LOG_FIELDS.join(" ") }) }))
        .min(1, { error: () => t("settings.faults.noLogField") }),
    )
    .default(DEFAULT_FIELDS),
  MUSTER_LOG_ROLLOVER: z
    .string()
    .refine(rolloverIn, { error: () => t("settings.faults.rollover", { periods: PERIODS.join(", ") }) })
    .default("daily"),
  MUSTER_LOG_DAYS: wholeNumber.default(90),
  MUSTER_TIME_ZONE: z
    .string()
    .refine(ianaZone, { error: () => t("settings.faults.timeZone") })
    .optional(),
});

export function hostSettingsOf(values: z.output<typeof hostVariables>, dataFolder: string): HostSettings {
  const { MUSTER_TLS_CERT: cert, MUSTER_TLS_KEY: key } = values;
  if (!cert !== !key) throw new Error(t("settings.halfACertificate"));
  return {
    tls: cert && key ? { cert: resolve(cert), key: resolve(key) } : values.MUSTER_HTTPS ? "self-signed" : undefined,
    trustedProxies: addressList(values.MUSTER_TRUST_PROXY) ?? new BlockList(),
    logs: {
      folder: resolve(values.MUSTER_LOG_DIR ?? resolve(dataFolder, "logs")),
      siteId: values.MUSTER_SITE_ID,
      fields: values.MUSTER_LOG_FIELDS,
      rollover: rolloverIn(values.MUSTER_LOG_ROLLOVER) ?? "daily",
      retentionDays: values.MUSTER_LOG_DAYS,
    },
    timeZone: values.MUSTER_TIME_ZONE,
  };
}

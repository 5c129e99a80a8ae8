import { resolve } from "node:path";
import { expect, test } from "vitest";
import { parseSettings } from "@/lib/server/platform/config/settings";

test("with nothing set, Muster is on loopback and has no administrator", () => {
  expect(parseSettings({ PORT: "" })).toEqual({
    port: 3000,
    host: "127.0.0.1",
    dataFolder: resolve("muster-data"),
    querySeconds: 30,
    rateLimit: 120_000,
    securityEventDays: 365,
    providers: [],
    selfRegistration: false,
    corsOrigins: [],
    extraFonts: [],
    allowedHosts: { names: [], addresses: expect.objectContaining({ rules: [] }) },
    disabledFeatures: [],
    edi: { folder: resolve("muster-data", "edi"), mask: expect.any(RegExp) },
    trustedProxies: expect.objectContaining({ rules: [] }),
    logs: {
      folder: resolve("muster-data", "logs"),
      siteId: 1,
      fields: expect.any(Array),
      rollover: "daily",
      retentionDays: 90,
    },
  });
});

test("a flag wins over a variable", () => {
  expect(parseSettings({ PORT: "nonsense", MUSTER_HOST: "::1" }, { port: "4000" })).toMatchObject({
    port: 4000,
    host: "::1",
  });
  expect(() => parseSettings({}, { port: "70000" })).toThrow("--port must be");
});

test.each([
  ["PORT", "eighty"],
  ["MUSTER_HOST", "http://x"],
  ["DATABASE_URL", "mysql://user:hunter2@db"],
  ["AUTH_URL", "people.internal"],
  ["AUTH_SECRET", "hunter2"],
  ["AUTH_GOOGLE_SECRET", "hunter2"],
  ["SMTP_URL", "smtp://user:hunter2@mail"],
  ["MUSTER_SELF_REGISTRATION", "perhaps"],
  ["MUSTER_CORS_ORIGINS", "*"],
  ["MUSTER_ADMIN_EMAIL", "root"],
  ["MUSTER_ADMIN_PASSWORD", "hunter2"],
  ["MUSTER_ADMIN_EMAIL", "without-password@example.com"],
])("a wrong %s is named, and its value %s is not repeated", (name, value) => {
  expect(() => parseSettings({ [name]: value })).toThrow(name);
  expect(() => parseSettings({ [name]: value })).not.toThrow(value);
});

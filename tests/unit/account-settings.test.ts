import { expect, onTestFinished, test, vi } from "vitest";
import { parseSettings } from "@/lib/server/platform/config/settings";
import { setRuntime } from "@/lib/server/platform/runtime";
import { today } from "@/lib/server/platform/today";

test.each([
  [{}, "2040-07-02"],
  [{ MUSTER_TIME_ZONE: "Europe/Berlin" }, "2040-07-01"],
])("today is the machine's unless a zone is set: %j", (environment, day) => {
  vi.stubEnv("TZ", "Pacific/Tongatapu");
  vi.useFakeTimers({ now: new Date("2040-07-01T12:00:00Z"), toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers().unstubAllEnvs());
  setRuntime({ settings: parseSettings(environment) });
  expect(today()).toBe(day);
});

test("a zone that does not exist stops the start", () => {
  expect(() => parseSettings({ MUSTER_TIME_ZONE: "Berlin" })).toThrow("MUSTER_TIME_ZONE must be a time zone");
});

test("a common MUSTER_ADMIN_PASSWORD is a valid setting, since an installation may have it already", () => {
  const { firstAdministrator } = parseSettings({
    MUSTER_ADMIN_EMAIL: "a@example.com",
    MUSTER_ADMIN_PASSWORD: "password",
  });
  expect(firstAdministrator.password).toBe("password");
});

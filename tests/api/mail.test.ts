import { once } from "node:events";
import { createServer } from "node:net";
import { SMTPServer } from "smtp-server";
import { expect, onTestFinished, test } from "vitest";
import { sendMail } from "@/lib/server/platform/mail";
import { setRuntime } from "@/lib/server/platform/runtime";

function sendThrough(url) {
  setRuntime({ settings: { mail: { url, from: "muster@example.com" } } });
  return sendMail("ada@example.com", "Hello", "Text");
}

/** Notes each password that it is given and whether that was encrypted, and each mail. */
async function startServer(options) {
  const received = [];
  const server = new SMTPServer({
    disableReverseLookup: true,
    allowInsecureAuth: true,
    authOptional: true,
    onAuth({ username, password }, { secure }, done) {
      received.push({ password, secure });
      done(null, { user: username });
    },
    onData: (stream, _session, done) => stream.resume().on("end", () => done(null, void received.push("mail"))),
    ...options,
  });
  await once(server.on("error", () => {}).listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return { host: `127.0.0.1:${server.server.address().port}`, received };
}
const WITHOUT_TLS = { disabledCommands: ["STARTTLS"] };

test("a password is not sent in clear, unless the address says so", async () => {
  const { host, received } = await startServer(WITHOUT_TLS);
  const error = await sendThrough(`smtp://muster:hunter2@${host}`).catch((error) => error);
  expect([received, error.message]).toEqual([[], expect.stringContaining("requireTLS=false")]);
  expect(error.message).not.toContain("hunter2");
  await sendThrough(`smtp://muster:hunter2@${host}?requireTLS=false`);
  expect(received).toEqual([{ password: "hunter2", secure: false }, "mail"]);
});

test("a relay that needs no password needs no TLS", async () => {
  const { host, received } = await startServer(WITHOUT_TLS);
  await sendThrough(`smtp://${host}`);
  expect(received).toEqual(["mail"]);
});

test.each(["smtp", "smtps"])(
  "over %s, a password goes encrypted and only to a server that is trusted",
  async (scheme) => {
    const { host, received } = await startServer({ secure: scheme === "smtps" });
    await expect(sendThrough(`${scheme}://muster:a%40b%3Ac@${host}`)).rejects.toThrow(/certificate/);
    await sendThrough(`${scheme}://muster:a%40b%3Ac@${host}?tls.rejectUnauthorized=false`);
    expect(received).toEqual([{ password: "a@b:c", secure: true }, "mail"]);
  },
);

test("a server that falls silent is given up", { timeout: 60_000 }, async () => {
  const server = createServer((socket) => socket.resume().write("220 Hello\r\n")).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  await expect(sendThrough(`smtp://127.0.0.1:${server.address().port}`)).rejects.toThrow("Timeout");
});

import { AGREEMENT, interchange, order } from "../support/x12";
import { call, heading, milliseconds, peakWhile, read, row, write } from "./measure";
import { databaseNamed, startMuster } from "./muster";

function iisLog(count) {
  const line = (n) =>
    `2026-05-31 09:${String(n % 60).padStart(2, "0")}:00 10.0.0.1 GET /api/employees/${n} - 443 user${n % 50} 10.0.${n % 200}.7 curl/8 - 200 0 0 ${n % 300}\r\n`;
  const fields =
    "date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) cs(Referer) sc-status sc-substatus sc-win32-status time-taken";
  return `#Fields: ${fields}\r\n${Array.from({ length: count }, (_, n) => line(n)).join("")}`;
}

export async function files(bench) {
  const muster = await startMuster(bench, await databaseNamed(bench.postgresUrl, "muster"));
  async function measure(name, work) {
    let time;
    const peak = await peakWhile(muster.pid, async () => (time = await milliseconds(work)));
    row(name, time / 1000, peak);
  }
  try {
    heading("file", "s", "most MiB");
    const log = Buffer.from(iisLog(1_000_000));
    await measure("analyse a log of 1,000,000 lines", () =>
      call(muster, "/api/logs", { method: "POST", body: log, type: "text/plain" }),
    );
    await write(muster, "/api/edi-agreements", AGREEMENT);
    for (const count of [1_000, 10_000]) {
      const body = interchange(
        Array.from({ length: count }, (_, n) => order(`${count}-${n}`)),
        { control: count },
      );
      await measure(`deliver ${count.toLocaleString("en")} EDI orders`, async () => {
        const { delivered } = await read(muster, "/api/edi/interchanges", {
          method: "POST",
          body,
          type: "application/edi-x12",
        });
        if (delivered !== count) throw new Error(`Only ${delivered} orders were delivered.`);
      });
    }
  } finally {
    await muster.stop();
  }
}

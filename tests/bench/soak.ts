import { setTimeout as pause } from "node:timers/promises";
import { call, heading, linesIn, mebibytesOf, read, row, spread, write } from "./measure";
import { seededDatabase, startMuster } from "./muster";

const [MINUTES, STREAMS, KEYS, CLIENTS] = [10, 200, 20, 4];

/** A mixed load with live streams open. Any failed request or ended stream is an error. */
export async function soak(bench) {
  const muster = await startMuster(bench, await seededDatabase(bench));
  const [id, counts] = [spread(100_000), { requests: 0, events: 0, errors: 0 }];
  const requests = [
    () => read(muster, `/api/employees/${id()}`),
    () => read(muster, `/api/employees?sort=lastName&page=${1 + (id() % 200)}`),
    () => read(muster, `/api/employees?q=${id()}`),
    () => write(muster, `/api/employees/${id()}`, { location: `Room ${id()}` }, "PATCH"),
    () => read(muster, `/fhir/Practitioner/${id()}`),
    async () => linesIn(await call(muster, `/api/employees.csv?filter[managerId]=${id() % 100}`)),
  ];
  let isRunning = true;
  try {
    const keys = await Promise.all(
      Array.from({ length: KEYS }, () => muster.admin.create("me/keys", { name: "Stream" })),
    );
    for (let n = 0; n < STREAMS; n++) {
      const { body } = await call({ ...muster, headers: { "x-psk": keys[n % KEYS].key } }, "/api/live");
      const counting = new WritableStream({
        write: (chunk) => void (counts.events += Buffer.from(chunk).toString().split("data:").length - 1),
      });
      void body
        .pipeTo(counting)
        .catch(() => undefined)
        .then(() => (counts.errors += Number(isRunning)));
    }
    const clients = Array.from({ length: CLIENTS }, async () => {
      while (await pause(10, isRunning))
        await requests[counts.requests++ % requests.length]().catch(() => counts.errors++);
    });
    heading("minute", "requests", "events heard", "errors", "MiB");
    for (let minute = 1; minute <= MINUTES; minute++)
      await pause(60_000).then(() => row(minute, ...Object.values(counts), mebibytesOf(muster.pid)));
    isRunning = false;
    await Promise.all(clients);
  } finally {
    await muster.stop();
  }
}

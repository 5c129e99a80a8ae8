import { heading, rate, row, spread } from "./measure";
import { seededDatabase, startMuster } from "./muster";

const id = spread(100_000);
let edits = 0;

const WORK = {
  "read one": () => ({ path: `/api/employees/${id()}` }),
  "page 1": () => ({ path: "/api/employees?sort=lastName" }),
  "PATCH one field": () => ({
    method: "PATCH",
    path: `/api/employees/${id()}`,
    body: JSON.stringify({ phone: `+49 30 ${++edits}` }),
  }),
};

/** The same handlers, called by the host and by Next.js. */
export async function routes(bench) {
  const database = await seededDatabase(bench);
  const rates = [];
  for (const words of [[], ["--through-next"]]) {
    const server = await startMuster(bench, database, {}, words);
    const own = [];
    try {
      for (const next of Object.values(WORK)) own.push(await rate(server, next));
    } finally {
      await server.stop();
    }
    rates.push(own);
    await seededDatabase(bench);
  }
  const [direct, throughNext] = rates;
  heading("a second", "directly", "through Next.js", "times");
  Object.keys(WORK).forEach((name, at) => row(name, direct[at], throughNext[at], direct[at] / throughNext[at]));
}

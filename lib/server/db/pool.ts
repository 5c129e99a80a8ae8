import pg from "pg";

const { builtins, getTypeParser } = pg.types;
const parseInstant = getTypeParser(builtins.TIMESTAMPTZ) as (text: string) => Date;

/** Sessions are in UTC, so the usual case only needs its punctuation changed. */
function isoInstant(text: string): string {
  if (text[10] !== " " || !text.endsWith("+00")) return parseInstant(text).toISOString();
  return `${text.slice(0, 10)}T${text.slice(11, 19)}.${text.slice(20, -3).padEnd(3, "0").slice(0, 3)}Z`;
}

/** Rows come out as the API gives them. In particular a calendar date never becomes a `Date` in some time zone. */
const types = new pg.TypeOverrides();
types.setTypeParser(builtins.DATE, String);
types.setTypeParser(builtins.TIMESTAMPTZ, isoInstant);
types.setTypeParser(builtins.INT8, Number);

const SESSION = {
  TimeZone: "UTC",
  DateStyle: "ISO",
  // Compiling takes longer than any of these queries does.
  jit: "off",
  // Starting the workers takes longer than counting 100,000 rows.
  parallel_setup_cost: "10000",
  random_page_cost: "1.1",
  work_mem: "32MB",
  // Every search reads through the entries that are not yet merged into the trigram index.
  gin_pending_list_limit: "256kB",
  // A write that waits behind a long import gives up its connection, and its client is told to try again.
  lock_timeout: "15s",
};

export function createPool(connectionString: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    application_name: "muster",
    max: 12,
    connectionTimeoutMillis: 10_000,
    idleTimeoutMillis: 300_000,
    options: Object.entries(SESSION)
      .map(([name, value]) => `-c ${name}=${value}`)
      .join(" "),
    types,
  });
  // A lost connection fails the query that runs on it, and the pool drops it. Unheard, the event would end the process.
  const ignore = (): void => undefined;
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  return pool;
}

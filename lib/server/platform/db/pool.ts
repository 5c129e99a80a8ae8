import pg from "pg";

const { builtins, getTypeParser } = pg.types;
const parseInstant = getTypeParser(builtins.TIMESTAMPTZ) as (text: string) => Date;

/** Sessions are in UTC, so the usual case only needs its punctuation changed. */
function isoInstant(text: string): string {
  if (text[10] !== " " || !text.endsWith("+00")) return parseInstant(text).toISOString();
  // Joined, it is one flat string. Added together it would keep all its pieces, at six times the memory.
  return [text.slice(0, 10), "T", text.slice(11, 19), ".", text.slice(20, -3).padEnd(3, "0").slice(0, 3), "Z"].join("");
}

/** Rows come out as the API gives them. In particular a calendar date never becomes a `Date` in some time zone. */
const types = new pg.TypeOverrides();
types.setTypeParser(builtins.DATE, String);
types.setTypeParser(builtins.TIMESTAMPTZ, isoInstant);
types.setTypeParser(builtins.INT8, Number);

/** Each with its value as SQL. */
export type SessionSettings = Record<string, string>;

const SESSION: SessionSettings = {
  TimeZone: "'UTC'",
  DateStyle: "ISO",
  // Compiling takes longer than any of these queries does.
  jit: "off",
  // Starting the workers takes longer than counting 100,000 rows.
  parallel_setup_cost: "10000",
  random_page_cost: "1.1",
  work_mem: "'32MB'",
  // Every search reads through the entries that are not yet merged into the trigram index.
  gin_pending_list_limit: "'256kB'",
  lock_timeout: "'15s'",
};

export interface PoolOptions extends Pick<pg.PoolConfig, "max" | "connectionTimeoutMillis" | "idleTimeoutMillis"> {
  settings?: SessionSettings;
  /** Each transaction may get another of PostgreSQL's sessions. */
  isBehindPooler?: boolean;
}

type Send = (statement: string | pg.QueryConfig, values?: unknown[]) => Promise<pg.QueryResult | pg.QueryResult[]>;

/** Leaves nothing in a session: no prepared statement, and no setting. So every statement needs a transaction to carry those. */
function relyOnNoSession(client: pg.ClientBase, setLocal: string): void {
  const send: Send = client.query.bind(client);
  const sendInTransaction: Send = async (given, values) => {
    const statement = { values, ...(typeof given === "string" ? { text: given } : given), name: undefined };
    if (statement.text.startsWith("BEGIN")) return send(statement.text.replace(/;|$/, () => `; ${setLocal};`));
    if (client.getTransactionStatus() !== "I") return send(statement);
    return (await Promise.all([send(`BEGIN; ${setLocal}`), send(statement), send("COMMIT")]))[1];
  };
  client.query = sendInTransaction as pg.ClientBase["query"];
}

/** Settings are sent as statements, since a pooler refuses them as options of the connection. */
export function poolConfig(url: string, { settings, isBehindPooler, ...sizes }: PoolOptions = {}): pg.PoolConfig {
  const set = Object.entries({ ...SESSION, ...settings })
    .map(([name, value]) => `SET ${isBehindPooler ? "LOCAL " : ""}${name} = ${value}`)
    .join("; ");
  return {
    connectionString: url,
    application_name: "muster",
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    types,
    // The three statements of such a transaction then take one round trip.
    pipeline: isBehindPooler,
    onConnect(client): unknown {
      // A lost connection fails the query that runs on it. Unheard, the event would end the process.
      client.on("error", () => undefined);
      return isBehindPooler ? relyOnNoSession(client, set) : client.query(set);
    },
    ...sizes,
  };
}

export const createPool = (url: string, options?: PoolOptions): pg.Pool =>
  new pg.Pool(poolConfig(url, options)).on("error", () => undefined);

/** A pool's clients have this too, though its types leave it out. */
export const wireOf = (client: pg.ClientBase): pg.Connection =>
  (client as pg.ClientBase & Pick<pg.Client, "connection">).connection;

/** Fails whatever runs on the connection with this error. PostgreSQL notices that its client has gone, and stops too. */
export function cutOff(client: pg.ClientBase, reason: Error): void {
  wireOf(client).stream.destroy(reason);
}

export interface OpenOptions {
  report: (step: string) => void;
  /** Refuses a data folder that another server is running on. */
  asServer?: boolean;
}

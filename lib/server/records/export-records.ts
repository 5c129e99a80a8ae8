import type { RecordList } from "@/lib/formats/formatter";
import type { ListQuery } from "@/lib/resources/list-query";
import { Problem } from "@/lib/resources/problem";
import type { RecordData, Resource } from "@/lib/resources/resource";
import { query, sql } from "../db/sql";
import { abandon, type Transaction } from "../db/transaction";
import type { Access } from "../identity/access";
import { runtime } from "../runtime";
import { whereSelected } from "./list/conditions";
import { orderBy, orderKeys, selectKeys } from "./list/order";
import { presenter } from "./present";
import { columnList, sourceOf, type Row } from "./table";

export interface OpenList extends RecordList {
  /** Must be called, whether or not the batches were read. */
  close?: () => Promise<void>;
}

/** Each export holds a connection for as long as its client takes. The rest of the pool is kept for other requests. */
const MOST_AT_ONCE = 4;
let running = 0;

/** The connection is dropped afterwards, so that a late cancellation cannot hit another request's statement. */
async function interrupt(client: Transaction, backend: number): Promise<void> {
  await query(runtime().pool, sql`SELECT pg_cancel_backend(${backend})`).catch(() => undefined);
  client.release(true);
}

/** Every matching record, from one snapshot, a batch at a time. */
export async function exportRecords(access: Access, resource: Resource, list: ListQuery): Promise<OpenList> {
  access.require(resource, "read");
  access.require(resource, "export");
  const keys = orderKeys(access, resource, list.sort);
  const selected = sql`FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, { ...list, isExport: true })}`;
  const client = await runtime().pool.connect();
  let closing: Promise<void> | undefined;
  const onLost = (): void => void close();
  let fetching: { backend: number } | undefined;
  // The first fetch sorts the whole list, which a rollback would wait for.
  function close(): Promise<void> {
    client.off("error", onLost);
    return (closing ??= (fetching ? interrupt(client, fetching.backend) : abandon(client)).finally(() => running--));
  }
  client.on("error", onLost);
  const isClosed = (): boolean => closing !== undefined;

  async function* batches(backend: number): AsyncIterable<RecordData[]> {
    const present = presenter(access, resource, "export");
    function fetchMore(): Promise<Row[]> {
      fetching = { backend };
      // A batch this small is garbage before the collector would move it among the long-lived objects.
      const fetched = query<Row>(client, sql`FETCH 250 FROM exported`).finally(() => (fetching = undefined));
      fetched.catch(() => undefined);
      return fetched;
    }
    // PostgreSQL reads the next batch while this one is written.
    for (let next: Promise<Row[]> | undefined; !isClosed();) {
      const rows = await (next ?? fetchMore());
      if (rows.length === 0) return;
      next = isClosed() ? undefined : fetchMore();
      yield rows.map(present);
    }
    throw new Error("The export was cut off.");
  }

  try {
    if (++running > MOST_AT_ONCE) {
      throw new Problem(
        429,
        `${MOST_AT_ONCE} exports are running already. Try again shortly.`,
        {},
        { "Retry-After": "5" },
      );
    }
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
                        SET LOCAL idle_in_transaction_session_timeout = '60s'`);
    const [{ total, backend } = { total: 0, backend: 0 }] = await query<{ total: number; backend: number }>(
      client,
      sql`SELECT count(*) AS total, pg_backend_pid() AS backend ${selected}`,
    );
    await query(
      client,
      sql`DECLARE exported NO SCROLL CURSOR FOR
          SELECT ${columnList(resource)}, ${selectKeys(keys)} ${selected} ORDER BY ${orderBy(keys)}`,
    );
    return { batches: batches(backend), total, page: 1, pageSize: total, nextCursor: null, close };
  } catch (error) {
    await close();
    throw error;
  }
}

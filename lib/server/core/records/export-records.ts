import type { RecordList } from "@/lib/formats/base/formatter";
import type { ListQuery } from "@/lib/resources/lists/list-query";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { cutOff } from "@/lib/server/platform/db/pool";
import { query, sql } from "@/lib/server/platform/db/sql";
import { abandon } from "@/lib/server/platform/db/transaction";
import { take } from "@/lib/server/platform/fair-share/caller";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { Row } from "../draft";
import { presenter } from "../tables/present";
import { shownColumnList, sourceOf } from "../tables/table";
import { whereSelected } from "./list/conditions";
import { orderBy, orderKeys, selectKeys } from "./list/order";

export interface OpenList extends RecordList {
  /** Must be called, whether or not the batches were read. */
  close?: () => Promise<void>;
}

const CUT_OFF = "The export was cut off.";

/** Every matching record, from one snapshot, a batch at a time. */
export async function exportRecords(access: Access, resource: Resource, list: ListQuery): Promise<OpenList> {
  access.require(resource, "read");
  access.require(resource, "export");
  const keys = orderKeys(access, resource, list.sort);
  const selected = sql`FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, { ...list, isExport: true })}`;
  const release = await take("exports");
  const client = await runtime()
    .pool.connect()
    .catch((error: unknown) => Promise.reject(error as Error).finally(release));
  let closing: Promise<void> | undefined;
  const onLost = (): void => void close();
  let isFetching = false;
  function close(): Promise<void> {
    if (closing) return closing;
    client.off("error", onLost);
    // The first fetch sorts the whole list, which a rollback would wait for.
    if (isFetching) cutOff(client, new Error(CUT_OFF));
    return (closing = (isFetching ? Promise.resolve(client.release(true)) : abandon(client)).finally(release));
  }
  client.on("error", onLost);
  const isClosed = (): boolean => closing !== undefined;

  async function* batches(): AsyncIterable<RecordData[]> {
    const present = presenter(access, resource, "export");
    function fetchMore(): Promise<Row[]> {
      isFetching = true;
      // A batch this small is garbage before the collector would move it among the long-lived objects.
      const fetched = query<Row>(client, sql`FETCH 250 FROM exported`).finally(() => (isFetching = false));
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
    throw new Error(CUT_OFF);
  }

  try {
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
                        SET LOCAL idle_in_transaction_session_timeout = '60s'; SET LOCAL statement_timeout = '10min'`);
    const [{ total } = { total: 0 }] = await query<{ total: number }>(
      client,
      sql`SELECT count(*) AS total ${selected}`,
    );
    await query(
      client,
      sql`DECLARE exported NO SCROLL CURSOR FOR
          SELECT ${shownColumnList(resource)}, ${selectKeys(keys)} ${selected} ORDER BY ${orderBy(keys)}`,
    );
    return { batches: batches(), total, page: 1, pageSize: total, nextCursor: null, close };
  } catch (error) {
    await close();
    throw error;
  }
}

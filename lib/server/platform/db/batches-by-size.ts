import { MEGABYTE } from "@/lib/resources/values/limits";
import { ROWS_PER_STATEMENT } from "./sql";

/** So much text is turned into JSON, sent or received without holding up other requests. */
export const BATCH_BYTES = 4 * MEGABYTE;

/** Like `inBatches`, for rows that may be large, and that need not all be at hand. */
export async function* batchesBySize<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  sizeOf: (item: Item) => number,
  mostItems = 500,
): AsyncIterable<Item[]> {
  let [batch, size] = [[] as Item[], 0];
  for await (const item of items) {
    size += sizeOf(item);
    if (batch.push(item) < mostItems && size < BATCH_BYTES) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** The items in batches for one statement each, with their rows as a JSON array. */
export async function* jsonBatches<Item>(
  items: readonly Item[],
  rowOf: (item: Item) => object,
): AsyncIterable<{ batch: Item[]; json: string }> {
  function* written(): Iterable<{ item: Item; text: string }> {
    for (const item of items) yield { item, text: JSON.stringify(rowOf(item)) };
  }
  for await (const rows of batchesBySize(written(), ({ text }) => text.length, ROWS_PER_STATEMENT))
    yield { batch: rows.map(({ item }) => item), json: `[${rows.map(({ text }) => text).join()}]` };
}

import * as z from "zod/mini";
import { columnLayoutSchema } from "./column-layout";
import { shortText } from "./structures";

/** A search, filters, an order and a set of columns that a user has given a name. */
export const savedListSchema = z.strictObject({
  name: shortText,
  /** As in the grid's address. */
  search: z.string().check(z.maxLength(8_000), z.regex(/^[ -~]*$/)),
  columns: columnLayoutSchema,
});

export type SavedList = z.infer<typeof savedListSchema> & { id: string };

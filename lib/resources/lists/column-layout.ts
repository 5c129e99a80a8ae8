import * as z from "zod/mini";

/** How a user has arranged a grid's columns, from left to right. Empty means as declared. */
export const columnLayoutSchema = z
  .array(
    z.strictObject({
      name: z.string().check(z.regex(/^[\w.-]{1,100}$/)),
      width: z.int().check(z.minimum(1), z.maximum(10_000)),
      hidden: z.boolean(),
      pinned: z.boolean(),
    }),
  )
  .check(z.maxLength(500));

export type ColumnLayout = z.infer<typeof columnLayoutSchema>;

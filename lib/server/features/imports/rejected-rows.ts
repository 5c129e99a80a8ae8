import type { Cell, Table, Writable } from "@/lib/formats/base/formatter";
import { t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { ImportOptions } from "./options/import-options";
import { importUpload } from "./import-table";
import { readSheet } from "./sheet/read-sheet";
import { readUpload } from "./sheet/upload";

/** The rows that an import of the file would reject, as they are, with their reasons. They can be mended and imported. */
export async function rejectedRows(
  access: Access,
  resource: Resource,
  table: Table,
  options: ImportOptions,
): Promise<Writable["table"]> {
  access.require(resource, "import");
  const upload = await readUpload(table, options);
  const reasons = new Map<number, string>();
  await importUpload(
    access,
    resource,
    upload,
    { ...options, missing: undefined, dryRun: true, skipInvalid: true, onClash: options.onClash ?? "keep" },
    { reasons },
  );
  const { columns, parts } = await readSheet(resource, upload, options);
  // They come first, since a row may be rejected for having more cells than the header.
  const headers = [
    t("imports.rejected.row"),
    t("imports.rejected.reason"),
    ...columns.map(({ header, legend, heading, text }) => legend ?? (heading ? `${heading} ${text}` : header)),
  ];
  async function* batches(): AsyncIterable<Cell[][]> {
    for await (const rows of parts()) {
      yield rows.flatMap(({ number, position, cells }) => {
        const reason = reasons.get(position);
        return reason === undefined ? [] : [[number, reason, ...cells.map((cell) => cell ?? null)]];
      });
    }
  }
  return {
    title: t("imports.rejected.title"),
    columns: headers.map((name, at) => ({ name, label: name, kind: at === 0 ? "integer" : "text" })),
    batches: batches(),
  };
}

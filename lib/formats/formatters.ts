import type { Formatter } from "./base/formatter";
import { csv } from "./csv";
import { images } from "./images/images";
import { json } from "./json/json";
import { ndjson } from "./json/ndjson";
import { pdf } from "./pdf/pdf";
import { pipe } from "./pipe";
import { vcard } from "./vcard/vcard";
import { xlsx } from "./xlsx/xlsx";
import { xml } from "./xml/xml";

/** Where a client accepts several formats equally, the earliest wins. Those of features come after these. */
export const standardFormatters: readonly Formatter[] = [json, xml, ndjson, csv, pipe, xlsx, vcard, pdf, ...images];

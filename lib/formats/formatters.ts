import type { Formatter } from "./base/formatter";
import { csv } from "./csv";
import { fhirJson, fhirXml } from "./fhir/fhir";
import { ical } from "./ical/ical";
import { images } from "./images/images";
import { json } from "./json/json";
import { ndjson } from "./json/ndjson";
import { pdf } from "./pdf/pdf";
import { pipe } from "./pipe";
import { vcard } from "./vcard/vcard";
import { x12 } from "./x12/x12";
import { xlsx } from "./xlsx/xlsx";
import { xml } from "./xml/xml";

/** Where a client accepts several formats equally, the earliest wins. */
export const formatters: Formatter[] = [
  json,
  xml,
  ndjson,
  csv,
  pipe,
  xlsx,
  vcard,
  pdf,
  ...images,
  ical,
  x12,
  fhirJson,
  fhirXml,
];

import type { Negotiation } from "@/lib/formats/base/formatter";
import { fhirJson, fhirXml } from "@/lib/formats/fhir/fhir";
import type { Feature } from "@/lib/server/core/feature";
import { checkOriginals } from "./check-originals";

/** `_format` stands for the extension, and a search may be a POST. */
function negotiate({ pathname, searchParams }: URL, { accept, isWrite }: Negotiation): Negotiation {
  // An unescaped + in a media type arrives as a space.
  const format = searchParams.get("_format")?.replace(/(?<=\w) (?=\w)/, "+");
  return {
    ...(format?.includes("/") ? { accept: format } : { accept, extension: format }),
    isWrite: isWrite && !pathname.endsWith("/_search"),
    problemKind: "fhirProblem",
  };
}

export const fhir: Feature = {
  name: "fhir",
  writeRules: [{ check: checkOriginals }],
  paths: ["/fhir"],
  formatters: [fhirJson, fhirXml],
  protocol: { base: "/fhir", negotiate },
};

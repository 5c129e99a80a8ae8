import type { Formatter } from "../base/formatter";
import { readJson, streamObject } from "../json/json";
import { xmlText } from "../xml/xml";
import { asList, type FhirResource } from "./definitions";
import { outcomeOf, type Refusal } from "./operation-outcome";
import { readFhirXml } from "./read-xml";
import { streamFhirXml, writeFhirXml } from "./write-xml";

declare module "../base/formatter" {
  interface Readable {
    /** Shaped as FHIR's JSON would have it, and not yet validated. */
    fhir: unknown;
  }
  interface Writable {
    fhir: FhirResource;
    fhirProblem: object;
  }
}

/** `stream` is for a Bundle of several entries. */
const writing = (
  write: (resource: FhirResource) => string,
  stream: (bundle: FhirResource, entries: unknown[]) => AsyncIterable<string>,
): Formatter["write"] => ({
  fhir(resource) {
    const { entry, ...bundle } = resource;
    return resource.resourceType === "Bundle" && asList(entry).length > 1
      ? stream(bundle, asList(entry))
      : write(resource);
  },
  fhirProblem: (problem) => write(outcomeOf(problem as Refusal)),
});

export const fhirJson: Formatter = {
  mediaTypes: ["application/fhir+json", "application/json+fhir", "application/json"],
  extension: "json",
  parameters: "fhirVersion=4.0",
  read: { fhir: readJson },
  write: writing(JSON.stringify, (bundle, entries) => streamObject(bundle, "entry", entries)),
};

export const fhirXml: Formatter = {
  mediaTypes: ["application/fhir+xml", "application/xml+fhir", "application/xml", "text/xml"],
  extension: "xml",
  parameters: "fhirVersion=4.0",
  read: { fhir: async (input) => readFhirXml(await xmlText(input), input.mostValues) },
  write: writing(writeFhirXml, streamFhirXml),
};

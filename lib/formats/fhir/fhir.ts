import type { Formatter } from "../formatter";
import { readJson } from "../json";
import { xmlText } from "../xml/xml";
import type { FhirResource } from "./definitions";
import { outcomeOf, type Refusal } from "./operation-outcome";
import { readFhirXml } from "./read-xml";
import { writeFhirXml } from "./write-xml";

const writing = (write: (resource: FhirResource) => string): Formatter["write"] => ({
  fhir: (resource) => write(resource),
  fhirProblem: (problem) => write(outcomeOf(problem as Refusal)),
});

export const fhirJson: Formatter = {
  mediaTypes: ["application/fhir+json", "application/json+fhir", "application/json"],
  extension: "json",
  parameters: "fhirVersion=4.0",
  read: { fhir: readJson },
  write: writing(JSON.stringify),
};

export const fhirXml: Formatter = {
  mediaTypes: ["application/fhir+xml", "application/xml+fhir", "application/xml", "text/xml"],
  extension: "xml",
  parameters: "fhirVersion=4.0",
  read: { fhir: async (input) => readFhirXml(await xmlText(input)) },
  write: writing(writeFhirXml),
};

import { FHIR_VERSION } from "@/lib/formats/fhir/definitions";
import { writersOf } from "@/lib/formats/negotiate";
import { t } from "@/lib/messages/translate";
import type { FhirAnswer } from "./answer";
import { interactions } from "./interactions";
import { mappings, role } from "./mappings";
import { searchParameters } from "./search-parameters";
import { INCLUDES } from "./search-resources";

const SINCE = new Date().toISOString();

export function describeCapabilities(base: string): FhirAnswer {
  const codes = [...new Set(interactions.map(({ code }) => code))];
  const operation = codes
    .filter((code) => code.startsWith("$"))
    .map((code) => ({
      name: code.slice(1),
      definition: `http://hl7.org/fhir/OperationDefinition/Resource-${code.slice(1)}`,
    }));
  const resource = mappings.map((mapping) => ({
    type: mapping.type,
    interaction: codes.filter((code) => !code.startsWith("$")).map((code) => ({ code })),
    versioning: "versioned-update",
    readHistory: true,
    updateCreate: false,
    conditionalCreate: true,
    conditionalRead: "not-match",
    conditionalUpdate: false,
    conditionalDelete: "not-supported",
    searchInclude: mapping === role ? INCLUDES : undefined,
    searchParam: Object.entries(searchParameters[mapping.type]).map(([name, { type }]) => ({ name, type })),
    operation,
  }));
  const security = {
    service: [
      { coding: [{ system: "http://terminology.hl7.org/CodeSystem/restful-security-service", code: "Basic" }] },
    ],
    description: t("fhir.capabilities.security"),
  };
  return {
    status: 200,
    resource: {
      resourceType: "CapabilityStatement",
      name: "Muster",
      status: "active",
      date: SINCE,
      kind: "instance",
      software: { name: "Muster" },
      implementation: { description: t("fhir.capabilities.description"), url: base },
      fhirVersion: FHIR_VERSION,
      format: writersOf("fhir").flatMap(({ mediaTypes, extension }) => [mediaTypes[0], extension]),
      rest: [{ mode: "server", security, resource, interaction: [{ code: "transaction" }, { code: "batch" }] }],
    },
  };
}

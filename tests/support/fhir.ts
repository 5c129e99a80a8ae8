import { apiClient } from "./api-client";
import { xmllint } from "./programs";
import { sample } from "./scratch";

/** As `apiClient`, below `/fhir`. */
export function fhirClient(send, origin, user?) {
  const { call } = apiClient(send, origin, user);
  const at = (method) => (path, body?, headers?) => call(method, `../fhir${path && "/"}${path}`, body, headers);
  const [get, post] = [(path, headers?) => at("GET")(path, undefined, headers), at("POST")];
  return {
    get,
    post,
    put: at("PUT"),
    call: (method, path, headers?) => at(method)(path, undefined, headers),
    read: async (path) => (await get(path)).body,
    create: async (resource) => (await post(resource.resourceType, resource)).body,
    ids: async (path) =>
      ((await get(path, { prefer: "handling=strict" })).body.entry ?? []).map(({ resource }) => Number(resource.id)),
  };
}

export const practitioner = (name, more = {}) => ({
  resourceType: "Practitioner",
  name: [{ given: [name.split(" ")[0]], family: name.split(" ")[1] }],
  ...more,
});

export const bundle = (type, ...entry) => ({ resourceType: "Bundle", type, entry });
export const posting = (resource, fullUrl?, request = {}) => ({
  fullUrl,
  resource,
  request: { method: "POST", url: resource.resourceType, ...request },
});

const schema = sample("fhir/schema/fhir-single.xsd");

/** Throws unless the XML is valid by HL7's schema. Undefined without the schema or `xmllint`. */
export const checkFhirXml = schema && xmllint && ((xml) => xmllint(xml, "--noout", "--quiet", "--schema", schema));

import { employee } from "../support/api-client";
import { EVERYONE, SIGNED_IN, type Case } from "./cases";
import { HIDDEN, SCOPE } from "./samples";

const type = "application/fhir+json";
const practitioner = { resourceType: "Practitioner", name: [{ family: "Seacole", given: ["Mary"] }] };

const onEmployee =
  (arrange) =>
  async ({ admin }) => {
    const { id } = await admin.create("employees", employee("Ada Byron", { departmentId: SCOPE, birthDate: HIDDEN }));
    return { at: { path: `Practitioner/${id}` }, ...arrange(String(id)) };
  };

export const cases: Case[] = [
  { route: "GET /fhir/metadata", who: EVERYONE, arrange: () => ({ gives: { resourceType: "CapabilityStatement" } }) },
  {
    route: "GET /fhir/[...path]",
    needs: ["/employees", "read"],
    arrange: onEmployee((id) => ({ gives: { id, name: [{ family: "Byron" }] } })),
  },
  {
    route: "POST /fhir/[...path]",
    needs: ["/employees", "create"],
    status: 201,
    arrange: () => ({ at: { path: "Practitioner" }, type, body: practitioner, gives: practitioner }),
  },
  {
    route: "PUT /fhir/[...path]",
    needs: ["/employees", "update"],
    arrange: onEmployee((id) => ({
      type,
      body: { ...practitioner, id, meta: { versionId: "1" } },
      gives: practitioner,
    })),
  },
  { route: "DELETE /fhir/[...path]", needs: ["/employees", "delete"], status: 204, arrange: onEmployee(() => ({})) },
  {
    // Each entry of a batch is let in or refused by itself.
    route: "POST /fhir",
    who: SIGNED_IN,
    arrange: (_, { name }) => ({
      type,
      body: {
        resourceType: "Bundle",
        type: "batch",
        entry: [{ resource: practitioner, request: { method: "POST", url: "Practitioner" } }],
      },
      gives: `"status":"${["Editor", "Administrator", "all but"].includes(name) ? 201 : 403}`,
    }),
  },
];

import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { SortKey } from "@/lib/resources/lists/list-query";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { columnsOf, type Column } from "@/lib/resources/model/columns";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { unstorable } from "@/lib/resources/values/unicode";
import type { Row } from "@/lib/server/core/draft";
import type { FurtherConditions } from "@/lib/server/core/records/list/conditions";
import { listRows } from "@/lib/server/core/records/list-records";
import { selectRows } from "@/lib/server/core/tables/table";
import { requireVisible, whereVisible } from "@/lib/server/core/tables/visibility";
import { allOf, anyOf, type Sql } from "@/lib/server/platform/db/sql";
import { mapYielding } from "@/lib/yielding";
import { listOrNone, type FhirAnswer } from "./answer";
import type { Call, Session } from "./call";
import { organization, practitioner, role, type Mapping } from "./mappings";
import { isFilled, ROLE_IS_DELETED } from "./original";
import { bundleLinks, readFhirPaging, sortOut } from "./paging";
import { presentResource } from "./present-resource";
import { searchedBy, searchParameters, type SearchParameter } from "./search-parameters";
import { splitAt } from "./search-values";

export const INCLUDES = ["PractitionerRole:practitioner", "PractitionerRole:organization"] as const;

function parameterOf({ type }: Mapping, name: string): SearchParameter | undefined {
  const [own, [plain = ""]] = [searchParameters[type], name.split(":")];
  return Object.hasOwn(own, plain) ? own[plain] : undefined;
}

const columnsNamed = (resource: Resource, names: (string | undefined)[] = []): Column[] =>
  names.flatMap((name) => columnsOf(resource).filter((column) => column.name === name));

async function conditionsOf({ access, base }: Session, mapping: Mapping, name: string, text: string): Promise<Sql[]> {
  const [parameter, resource] = [parameterOf(mapping, name), access.resourceNamed(mapping.resource)];
  if (!parameter) return [];
  const modifier = /:(.*)/s.exec(name)?.[1];
  if (modifier !== undefined && !parameter.modifiers?.includes(modifier))
    refuseParameter(name, message("fhir.search.unknownModifier", { modifier: quote(modifier) }));
  const values = splitAt(",", text).filter(Boolean);
  if (values.length > limits.pageSize)
    refuseParameter(name, message("fhir.search.tooManyValues", { limit: limits.pageSize }));
  const fault = unstorable(text);
  if (fault) refuseParameter(name, message("fhir.search.unstorable", { fault }));
  const visible = columnsNamed(resource, [parameter.reveals]).flatMap((column) => {
    requireVisible(access, resource, column);
    return whereVisible(access, resource, column.field) ?? [];
  });
  const local = (value: string): string => (parameter.type === "reference" ? value.replace(`${base}/`, "") : value);
  const searched = searchedBy(access, mapping);
  return [
    anyOf(await mapYielding(values, (value) => parameter.condition(local(value), searched, modifier))),
    ...visible,
  ];
}

async function selectionOf(
  session: Session,
  mapping: Mapping,
  parameters: URLSearchParams,
): Promise<FurtherConditions> {
  const given = [...parameters].filter(([name]) => parameterOf(mapping, name));
  if (given.length > limits.filters)
    refuseParameter("search", message("fhir.search.tooManyParameters", { limit: limits.filters }));
  const conditions: Sql[] = [];
  for (const [name, value] of given) {
    conditions.push(...(await conditionsOf(session, mapping, name, value)));
    if (conditions.reduce((sum, { values }) => sum + values.length, 0) > 20_000)
      refuseParameter("search", message("fhir.search.tooLarge"));
  }
  const condition = allOf(conditions);
  const matchesText = given.some(([name]) => parameterOf(mapping, name)?.matchesText);
  return {
    where: given.length > 0 ? { condition, matchesText } : undefined,
    except: mapping === role ? ROLE_IS_DELETED : undefined,
  };
}

function sortOf(resource: Resource, mapping: Mapping, parameters: URLSearchParams): SortKey[] {
  const keys = parameters.getAll("_sort").flatMap((text) => text.split(","));
  if (keys.length > limits.sortColumns)
    refuseParameter("_sort", message("fhir.search.tooManyParameters", { limit: limits.sortColumns }));
  return keys.flatMap((key) => {
    const columns = columnsNamed(resource, parameterOf(mapping, key.replace(/^-/, ""))?.sortsBy);
    if (columns.length === 0)
      refuseParameter("_sort", message("fhir.search.unsortable", { type: mapping.type, key: quote(key) }));
    return columns.map((column) => ({ column, descending: key.startsWith("-") }));
  });
}

/** The first two matches of a condition such as `If-None-Exist`, where an ignored parameter would match too much. */
export async function findMatches(session: Session, mapping: Mapping, criteria: string): Promise<Row[]> {
  const given = new URLSearchParams(criteria.replace(/^[^=]*\?/, ""));
  const parameters = sortOut({ isStrict: true }, given, (name) => !!parameterOf(mapping, name));
  const selection = await selectionOf(session, mapping, parameters);
  if (!selection.where) refuseParameter("ifNoneExist", message("fhir.search.criteriaMissing"));
  const list = { q: "", filters: [], sort: [], page: 1, pageSize: 2, ...selection };
  const { rows } = await listRows(session.db, session.access, session.access.resourceNamed(mapping.resource), list);
  return rows.filter((row) => mapping !== role || isFilled(mapping, row));
}

async function included({ access, db }: Session, rows: Row[], parameters: URLSearchParams): Promise<[Mapping, Row][]> {
  const asks = (name: string): boolean =>
    parameters.getAll("_include").some((value) => value.endsWith("*") || value.startsWith(name));
  const found = asks(INCLUDES[0]) ? rows.map((row): [Mapping, Row] => [practitioner, row]) : [];
  const [employees, departments] = [access.resourceNamed(role.resource), access.resourceNamed(organization.resource)];
  if (!asks(INCLUDES[1]) || !access.can(departments.view, "read")) return found;
  const [column] = columnsNamed(employees, ["departmentId"]);
  const ids = rows
    .filter((row) => access.allows(employees, "read", row, column?.field))
    .map((row) => Number(row.departmentId));
  return [...found, ...(await selectRows(db, departments, ids)).map((row): [Mapping, Row] => [organization, row])];
}

function isKnown(mapping: Mapping, name: string, value: string): boolean {
  if (name === "_include")
    return (
      mapping === role &&
      /^(?:PractitionerRole:)?\*$|^PractitionerRole:(?:practitioner(?::Practitioner)?|organization(?::Organization)?)$/.test(
        value,
      )
    );
  if (name === "_summary") return value === "count" || value === "false";
  return ["_count", "_page", "_after", "_sort", "_total"].includes(name) || !!parameterOf(mapping, name);
}

export async function searchResources(session: Session, mapping: Mapping, call: Call): Promise<FhirAnswer> {
  const { access, db, base } = session;
  const resource = access.resourceNamed(mapping.resource);
  access.require(resource, "read");
  const parameters = sortOut(session, call.parameters, (name, value) => isKnown(mapping, name, value));
  const { page, pageSize } = readFhirPaging(parameters);
  const after = parameters.get("_after") ?? undefined;
  const { rows, total, nextCursor } = await listRows(db, access, resource, {
    ...{ q: "", filters: [], sort: sortOf(resource, mapping, parameters), page: after ? 1 : page, pageSize, after },
    ...(await selectionOf(session, mapping, parameters)),
  });
  const entryOf = (mode: string, kind: Mapping, row: Row): object => ({
    fullUrl: `${base}/${kind.type}/${row.id}`,
    resource: presentResource(access, kind, row),
    search: { mode },
  });
  const entry = [
    ...(await mapYielding(rows, (row) => entryOf("match", mapping, row))),
    ...(await mapYielding(await included(session, rows, parameters), (found) => entryOf("include", ...found))),
  ];
  const link = bundleLinks(`${base}/${mapping.type}`, parameters, { page, pageSize, total, nextCursor });
  return {
    status: 200,
    resource: { resourceType: "Bundle", type: "searchset", total, link, entry: listOrNone(entry) },
  };
}

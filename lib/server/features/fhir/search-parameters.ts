import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { fieldOf } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import type { Access } from "@/lib/server/core/access/access";
import { containing, fold } from "@/lib/server/core/records/list/conditions";
import { whereVisible } from "@/lib/server/core/tables/visibility";
import { allOf, anyOf, identifier, joinSql, sql, type Sql } from "@/lib/server/platform/db/sql";
import { idIn, NUMBER_SYSTEM } from "./bindings";
import type { Mapping } from "./mappings";
import type { Term } from "./original";
import { numberIn } from "./read-resource";
import { readToken, timeSpan, unescape } from "./search-values";

/** A resource type as one caller searches it. */
interface Searched extends Mapping {
  /** The rows on which the caller sees the original resource. On the others only the fields match. */
  seesOriginal: Sql;
}

export function searchedBy(access: Access, mapping: Mapping): Searched {
  const resource = access.resourceNamed(mapping.resource);
  return {
    ...mapping,
    seesOriginal: whereVisible(access, resource, fieldOf(resource, mapping.originalField)) ?? sql`true`,
  };
}

export interface SearchParameter {
  type: "string" | "token" | "reference" | "date";
  /** One of the values between commas, still with its escapes. */
  condition: (value: string, mapping: Searched, modifier: string | undefined) => Sql;
  modifiers?: string[];
  /** Whoever may not see this field may not search by it. */
  reveals?: string;
  /** The columns that `_sort` takes for it. */
  sortsBy?: string[];
  matchesText?: boolean;
}

const TERM = sql`term ->> 'value'`;

/** The first condition is the one that the index answers. */
function hasTerm(
  { originalField, resource, seesOriginal }: Searched,
  kinds: Term["kind"][],
  value: string,
  condition: Sql,
): Sql {
  const original = identifier(originalField);
  const name = sql`concat_ws(' ', ${joinSql(resourceNamed(resource).title.map(identifier))})`;
  return sql`(${original} IS NOT NULL AND ${fold(sql`${original} ->> 'text'`)} LIKE ${containing(value)} AND ${seesOriginal} AND EXISTS (
    SELECT FROM jsonb_array_elements(${original} -> 'terms') AS term WHERE term ->> 'kind' = ANY(${kinds}::text[]) AND ${condition}
    AND coalesce(term ->> 'ofName' = ${name}, true)))`;
}

const inSearched = (value: string, conditions: Sql[]): Sql =>
  sql`("searchText" LIKE ${containing(value)} AND ${anyOf(conditions)})`;

/** With `byWord`, each word of the text counts as a part of a name. */
function matches(text: Sql, value: string, modifier: string | undefined, byWord = false): Sql {
  if (modifier === "contains") return sql`${fold(text)} LIKE ${containing(value)}`;
  if (modifier === "exact")
    return byWord
      ? sql`strpos((' ' || ${text} || ' ') COLLATE "C", ${` ${value} `}) > 0`
      : sql`(${text}) COLLATE "C" = ${value}`;
  return byWord
    ? sql`' ' || ${fold(text)} LIKE ${containing(` ${value}`)}`
    : sql`${fold(text)} LIKE muster_literal(${value}) || '%'`;
}

const text = (columns: string[], kinds: Term["kind"][], { byWord = false } = {}): SearchParameter => ({
  type: "string",
  modifiers: ["exact", "contains"],
  sortsBy: columns,
  matchesText: true,
  condition(escaped, mapping, modifier) {
    const value = unescape(escaped);
    const inFields = columns.map((column) => matches(identifier(column), value, modifier, byWord));
    return anyOf([inSearched(value, inFields), hasTerm(mapping, kinds, value, matches(TERM, value, modifier))]);
  },
});

/** A token that ignores case, as addresses do. `:exact` and `:contains` work as on a string. */
const email = (...columns: string[]): SearchParameter => ({
  ...text(columns, ["email"]),
  type: "token",
  reveals: "emailAddress",
  condition(escaped, mapping, modifier) {
    const { code } = readToken(escaped);
    const fits = (held: Sql): Sql =>
      modifier ? matches(held, code, modifier) : sql`muster_caseless(${held}) = muster_caseless(${code})`;
    return anyOf([inSearched(code, columns.map(identifier).map(fits)), hasTerm(mapping, ["email"], code, fits(TERM))]);
  },
});

function fitsToken(escaped: string, held: { system: Sql; code: Sql }): Sql {
  const { system, code } = readToken(escaped);
  return allOf([
    code ? sql`(${held.code}) COLLATE "C" = ${code}` : sql`${held.code} IS NOT NULL`,
    ...(system === undefined ? [] : [sql`${held.system} = ${system}`]),
  ]);
}

const originalToken = (kind: Term["kind"]): SearchParameter => ({
  type: "token",
  matchesText: true,
  condition: (value, mapping) =>
    hasTerm(
      mapping,
      [kind],
      readToken(value).code,
      fitsToken(value, { system: sql`coalesce(term ->> 'system', '')`, code: TERM }),
    ),
});

const identifiers = originalToken("identifier");
const numberOf = ({ seesOriginal }: Searched): { system: Sql; code: Sql } => ({
  system: sql`coalesce(CASE WHEN ${seesOriginal} THEN fhir ->> 'numberSystem' END, ${NUMBER_SYSTEM})`,
  code: sql`"employeeNumber"`,
});

const practitionerIdentifier: SearchParameter = {
  ...identifiers,
  reveals: "employeeNumber",
  sortsBy: ["employeeNumber"],
  condition: (value, mapping, modifier) =>
    anyOf([fitsToken(value, numberOf(mapping)), identifiers.condition(value, mapping, modifier)]),
};

const active: SearchParameter = {
  type: "token",
  condition(value, { originalField, endedBy, seesOriginal }) {
    const { code } = readToken(value);
    if (code !== "true" && code !== "false") refuseParameter("active", message("fhir.search.notBoolean"));
    const isActive = allOf([
      sql`${identifier(originalField)} -> 'resource' -> 'active' IS DISTINCT FROM 'false'`,
      ...(endedBy ? [sql`(${identifier(endedBy)} IS NULL OR ${identifier(endedBy)} >= current_date)`] : []),
    ]);
    return allOf([seesOriginal, code === "true" ? isActive : sql`NOT ${isActive}`]);
  },
};

const reference = (type: string, column: string): SearchParameter => ({
  type: "reference",
  modifiers: [type],
  condition: (value) => sql`${identifier(column)} = ${numberIn(idIn(type, value) ?? value)}`,
});

const originalReference = (type: string, kind: Term["kind"]): SearchParameter => ({
  type: "reference",
  modifiers: [type],
  matchesText: true,
  condition(escaped, mapping) {
    const value = unescape(escaped.includes("/") ? escaped : `${type}/${escaped}`);
    return hasTerm(mapping, [kind], value, sql`${TERM} = ${value}`);
  },
});

/** Each prefix, as comparisons with the start and the end of the time given. */
const PREFIXES: Partial<Record<string, (start: Sql, end: Sql) => Sql>> = {
  eq: (start, end) => sql`("updatedAt" >= ${start} AND "updatedAt" < ${end})`,
  ne: (start, end) => sql`("updatedAt" < ${start} OR "updatedAt" >= ${end})`,
  gt: (_, end) => sql`"updatedAt" >= ${end}`,
  ge: (start) => sql`"updatedAt" >= ${start}`,
  lt: (start) => sql`"updatedAt" < ${start}`,
  le: (_, end) => sql`"updatedAt" < ${end}`,
  sa: (_, end) => sql`"updatedAt" >= ${end}`,
  eb: (start) => sql`"updatedAt" < ${start}`,
};

const lastUpdated: SearchParameter = {
  type: "date",
  sortsBy: ["updatedAt"],
  condition(value) {
    const [, prefix = "eq", time = ""] = /^([a-z]{2})?(.*)$/s.exec(value) ?? [];
    const compare =
      PREFIXES[prefix] ??
      refuseParameter(
        "_lastUpdated",
        message("fhir.search.unknownPrefix", { prefix: quote(prefix), prefixes: Object.keys(PREFIXES).join(", ") }),
      );
    const [start, length] = timeSpan("_lastUpdated", time);
    return compare(sql`${start}::timestamptz`, sql`${start}::timestamptz + ${length}::interval`);
  },
};

const common = {
  _id: { type: "token", sortsBy: ["id"], condition: (value) => sql`id = ${numberIn(value)}` },
  _lastUpdated: lastUpdated,
  _tag: originalToken("tag"),
  identifier: identifiers,
  active,
} satisfies Record<string, SearchParameter>;

const NAME_KINDS: Term["kind"][] = ["family", "given", "name"];

export const searchParameters: Record<Mapping["type"], Record<string, SearchParameter>> = {
  Practitioner: {
    ...common,
    identifier: practitionerIdentifier,
    active: { ...active, reveals: "endDate" },
    name: text(["lastName", "firstName"], NAME_KINDS),
    family: text(["lastName"], ["family"]),
    given: text(["firstName"], ["given"]),
    email: email("emailAddress"),
  },
  PractitionerRole: {
    ...common,
    identifier: { ...identifiers, reveals: "employeeNumber" },
    active: { ...active, reveals: "endDate" },
    email: email(),
    organization: { ...reference("Organization", "departmentId"), reveals: "departmentId", sortsBy: ["department"] },
    practitioner: { ...reference("Practitioner", "id"), sortsBy: ["lastName", "firstName"] },
  },
  Person: {
    ...common,
    name: text(["name"], NAME_KINDS, { byWord: true }),
    email: email("emailAddress"),
    organization: { ...originalReference("Organization", "organization"), reveals: "company" },
    practitioner: originalReference("Practitioner", "practitioner"),
  },
  Organization: { ...common, name: text(["name"], ["name"]) },
};

import type { Presentation } from "@/lib/formats/base/formatter";
import { printedDay } from "@/lib/formats/pdf/printed-text";
import { t } from "@/lib/messages/translate";
import { someOf } from "@/lib/messages/wording";
import { describeOperator, yesOrNo } from "@/lib/resources/lists/filter-words";
import { operandsOf, type Filter } from "@/lib/resources/lists/filters";
import type { ListQuery } from "@/lib/resources/lists/list-query";
import { idColumn } from "@/lib/resources/model/columns";
import { isReference, type ReferenceField } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { identifier, query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { nameColumn, tableOf, titleSql } from "../tables/table";
import { whereSeen } from "../tables/visibility";
import type { FurtherConditions } from "./list/conditions";

/** The name of a record that the caller may read, or that shows on a row that they may read. */
async function namesOf(access: Access, resource: Resource, field: ReferenceField, ids: string[]): Promise<string[]> {
  const target = access.resourceNamed(field.target);
  const found = await query<{ name: string | null }>(
    runtime().pool,
    sql`SELECT coalesce(
          (SELECT ${titleSql(target)} FROM ${tableOf(target)}
           WHERE id = wanted AND "deletedAt" IS NULL AND ${whereSeen(access, target)}),
          (SELECT ${identifier(nameColumn(field))} FROM ${tableOf(resource)}
           WHERE ${identifier(field.name)} = wanted AND "deletedAt" IS NULL AND ${whereSeen(access, resource, field)} LIMIT 1)
        ) AS name FROM unnest(${ids}::int[]) AS wanted`,
  );
  return found.map(({ name }) => name ?? t("lists.criteria.notFound"));
}

const printedTime = (text: string): string =>
  isCalendarDate(text)
    ? printedDay(text)
    : t("lists.criteria.time", { day: printedDay(text), time: new Date(text).toISOString().slice(11, 16) });

async function operandsInWords(access: Access, resource: Resource, filter: Filter): Promise<string[]> {
  const [{ field, kind }, operands] = [filter.column, operandsOf(filter)];
  if (filter.operator === "empty") return [];
  if (field && isReference(field) && kind === "integer") return namesOf(access, resource, field, operands);
  if (kind === "date" || kind === "instant") return operands.map(printedTime);
  return operands.map((operand) =>
    kind === "boolean" ? yesOrNo(operand) : kind === "text" ? t("lists.quoted", { text: operand }) : operand,
  );
}

async function filterInWords(access: Access, resource: Resource, filter: Filter): Promise<string> {
  if (filter.column.name === idColumn.name)
    return filter.operator === "ne" ? t("lists.criteria.allButOne") : t("lists.criteria.selected");
  const operands = await operandsInWords(access, resource, filter);
  return t("lists.criteria.filter", {
    label: filter.column.label,
    operator: describeOperator(filter),
    operands: someOf(operands),
  }).trim();
}

/** What a file says about itself. A filter on a hidden field is not looked at here: the list refuses it. */
export async function presentList(
  access: Access,
  resource: Resource,
  list: ListQuery & FurtherConditions,
): Promise<Presentation> {
  if (!list.isExport) return {};
  const criteria = list.q.trim() ? [t("lists.criteria.search", { text: list.q.trim() })] : [];
  for (const filter of list.filters) criteria.push(await filterInWords(access, resource, filter));
  if (list.where) criteria.push(t("lists.criteria.selected"));
  return { headings: list.headings, title: list.title, criteria: [...new Set(criteria)] };
}

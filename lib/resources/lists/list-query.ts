import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { columnsOf, type Column } from "../model/columns";
import { nounsOf, type Resource } from "../model/resource";
import { limits } from "../values/limits";
import { filterParameter, parseFilter, type Filter } from "./filters";
import {
  allowOnly,
  DEFAULT_PAGE_SIZE,
  readChoice,
  readText,
  readWholeNumber,
  refuseParameter,
  unknownParameter,
} from "./parameters";

export interface SortKey {
  column: Column;
  descending: boolean;
}

/** Which records, in which order. The API and the grid's address share this grammar. */
export interface ListQuery {
  q: string;
  filters: Filter[];
  sort: SortKey[];
  page: number;
  pageSize: number | "all";
  after?: string;
  fields?: Column[];
  /** The list is for a file, so it has only what the caller may export. */
  isExport?: boolean;
  /** What a sheet has above its columns. By default, the names. */
  headings?: (typeof HEADINGS)[number] | undefined;
  /** What a PDF calls the list. */
  title?: string | undefined;
}

export const HEADINGS = ["names", "labels"] as const;

const FILTER = /^filter\[([^\]]*)\](?:\[([^\]]*)\])?$/;
const SINGLE_PARAMETERS = ["q", "sort", "page", "pageSize", "after", "fields", "headings", "title"];

function findColumn(resource: Resource, parameter: string, name: string): Column {
  const column = columnsOf(resource).find((candidate) => candidate.name === name);
  if (!column)
    return refuseParameter(parameter, message("lists.unknownField", { ...nounsOf(resource), name: quote(name) }));
  const isComparable = column.kind !== "structure" || parameter === "fields";
  return isComparable ? column : refuseParameter(parameter, message("lists.notComparable", { name: quote(name) }));
}

const commaList = (text: string | null): string[] => text?.split(",").flatMap((item) => item.trim() || []) ?? [];

function parseSort(resource: Resource, text: string | null): SortKey[] {
  const keys = commaList(text).map((key) => ({
    column: findColumn(resource, "sort", key.replace(/^-/, "")),
    descending: key.startsWith("-"),
  }));
  if (keys.length > limits.sortColumns)
    refuseParameter("sort", message("lists.tooManySortFields", { max: limits.sortColumns }));
  return keys;
}

function parseFieldList(resource: Resource, text: string | null): Column[] | undefined {
  const names = commaList(text);
  const columns = names.flatMap((name) =>
    name === "custom" && resource.takesCustomFields
      ? columnsOf(resource).filter(({ field }) => field?.definition)
      : findColumn(resource, "fields", name),
  );
  return names.length > 0 ? [...new Map(columns.map((column) => [column.name, column])).values()] : undefined;
}

export interface RecordQuery {
  fields?: Column[] | undefined;
  /** A picture's width and height. */
  size?: number | undefined;
}

/** `v` is ignored. It gives a new photo a new address, since a page does not ask twice for the same one. */
export function parseRecordQuery(parameters: URLSearchParams, resource: Resource): RecordQuery {
  allowOnly(parameters.keys(), ["fields", "size", "v"]);
  return {
    fields: parseFieldList(resource, parameters.get("fields")),
    size: readWholeNumber(parameters, "size", limits.pictureSize),
  };
}

/** `asFile` is for the formats that are exports, which have every row unless a page is asked for. */
export function parseListQuery(parameters: URLSearchParams, resource: Resource, { asFile = false } = {}): ListQuery {
  const filters: Filter[] = [];
  for (const [parameter, value] of parameters) {
    const [, name, operator = "eq"] = FILTER.exec(parameter) ?? [];
    if (name !== undefined)
      filters.push(parseFilter(parameter, findColumn(resource, parameter, name), operator, value));
    else if (!SINGLE_PARAMETERS.includes(parameter)) unknownParameter(parameter);
    else if (parameters.getAll(parameter).length > 1) refuseParameter(parameter, message("lists.repeatedParameter"));
  }
  if (filters.length > limits.filters)
    refuseParameter("filter", message("lists.tooManyFilters", { max: limits.filters }));
  const isWhole = asFile && !parameters.has("page") && !parameters.has("after");
  const size = parameters.get("pageSize") ?? (isWhole ? "all" : null);
  const page = readWholeNumber(parameters, "page") ?? 1;
  const after = parameters.get("after") ?? undefined;
  if (page > 1 && after !== undefined) refuseParameter("after", message("lists.pageOrCursor"));
  if (size === "all" && (page > 1 || after !== undefined)) refuseParameter("pageSize", message("lists.allIsOnePage"));
  return {
    q: readText(parameters, "q"),
    filters,
    sort: parseSort(resource, parameters.get("sort")),
    page,
    pageSize: size === "all" ? size : (readWholeNumber(parameters, "pageSize", limits.pageSize) ?? DEFAULT_PAGE_SIZE),
    after,
    fields: parseFieldList(resource, parameters.get("fields")),
    headings: readChoice(parameters, "headings", HEADINGS),
    title: readText(parameters, "title").trim() || undefined,
    ...((asFile || size === "all") && { isExport: true }),
  };
}

export const formatSort = (sort: readonly SortKey[]): string =>
  sort.map(({ column, descending }) => (descending ? "-" : "") + column.name).join(",");

/** The inverse of `parseListQuery`. Defaults are left out. */
export function formatListQuery(query: ListQuery): URLSearchParams {
  const parameters = new URLSearchParams();
  if (query.q) parameters.set("q", query.q);
  for (const filter of query.filters) parameters.append(filterParameter(filter), filter.value);
  if (query.sort.length > 0) parameters.set("sort", formatSort(query.sort));
  if (query.page > 1) parameters.set("page", String(query.page));
  if (query.pageSize !== DEFAULT_PAGE_SIZE) parameters.set("pageSize", String(query.pageSize));
  if (query.after !== undefined) parameters.set("after", query.after);
  if (query.fields) parameters.set("fields", query.fields.map((column) => column.name).join(","));
  return parameters;
}

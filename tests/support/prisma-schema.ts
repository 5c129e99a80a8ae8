// Reads schema.prisma, since Prisma's own comparison needs an engine that it downloads. What it does not know, it refuses.

const TYPES = {
  Int: "integer",
  BigInt: "bigint",
  Float: "double precision",
  String: "text",
  Boolean: "boolean",
  Bytes: "bytea",
  Json: "jsonb",
  DateTime: "timestamp(3) without time zone",
  "db.Json": "json",
  "db.Date": "date",
  "db.Timestamptz": "timestamp(3) with time zone",
};
const DEFAULTS = { "autoincrement()": "a sequence", "now()": "now", "dbgenerated()": "generated" };

function refuse(line): never {
  throw new Error(`tests/support/prisma-schema.ts cannot read this yet: ${line}`);
}

/** `@id @default(now())` gives `{ id: "", default: "now()" }`. */
function attributesIn(text, line) {
  const attribute = /@([\w.]+)(?:\(((?:"[^"]*"|\([^)]*\)|[^()"])*)\))?/g;
  if (text.replace(attribute, "").trim()) refuse(line);
  return Object.fromEntries(Array.from(text.matchAll(attribute), ([, name, value = ""]) => [name, value]));
}

function foreignKey(table, target, isOptional, relation) {
  const named = (name) => new RegExp(String.raw`${name}: (?:\[(.*?)\]|(\w+))`).exec(relation)?.slice(1).join("");
  if (!named("fields")) return [];
  const rules = `on delete ${named("onDelete") ?? (isOptional ? "SetNull" : "Restrict")}, on update ${named("onUpdate") ?? "Cascade"}`;
  return [`${table} (${named("fields")}) refers to ${target} (${named("references")}), ${rules}`];
}

function factsOfLine(table, line, models) {
  const [, kind, columns] = /^@@(id|unique|index)\(\[([\w, ]+)\]\)$/.exec(line) ?? [];
  if (kind) return [`${table} has ${kind} (${columns})`];
  const [, name, type, mark, rest] = /^(\w+)\s+(\w+)(\?|\[\])?(.*)$/.exec(line) ?? refuse(line);
  const { relation = "", id, unique, default: initial, ...others } = attributesIn(rest, line);
  if (models.includes(type)) return foreignKey(table, type, mark === "?", relation);
  const [[native, precision] = [type, ""], ...unknown] = Object.entries(others);
  if (!TYPES[native] || unknown.length > 0) refuse(line);
  const stored = TYPES[native].replace("3", precision || "3");
  return [
    `${table}.${name} is ${stored}${mark === "[]" ? "[]" : ""}${mark === "?" ? " or null" : ""}`,
    initial && `${table}.${name} is by default ${DEFAULTS[initial] ?? initial.replace(/^"|"$/g, "")}`,
    id !== undefined && `${table} has id (${name})`,
    unique !== undefined && `${table} has unique (${name})`,
  ].filter(Boolean);
}

/** What a schema says of the database, one line a fact. */
export function factsOfSchema(text) {
  const blocks = Array.from(text.replace(/^\s*\/\/.*/gm, "").matchAll(/^(\w+) (\w+) \{$([^]*?)^\}/gm));
  for (const [, kind, name] of blocks) if (!/^(model|generator|datasource)$/.test(kind)) refuse(`${kind} ${name}`);
  const models = blocks.filter(([, kind]) => kind === "model");
  const names = models.map(([, , name]) => name);
  return models.flatMap(([, , table, body]) =>
    body
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean)
      .flatMap((line) => factsOfLine(table, line, names)),
  );
}

const columnsOf = (table, numbers) => `(
  SELECT string_agg(attname, ', ' ORDER BY place) FROM unnest(${numbers}) WITH ORDINALITY AS key (number, place)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = number)`;
const ruleOf = (letter) =>
  `CASE ${letter} WHEN 'a' THEN 'NoAction' WHEN 'r' THEN 'Restrict' WHEN 'c' THEN 'Cascade' WHEN 'n' THEN 'SetNull' ELSE 'SetDefault' END`;

/**
 * The same facts of a database. Indexes that are partial or on an expression are left out, as in the schema. Prisma has
 * no optional list: it makes a list's column nullable, and reads null as empty.
 */
export const FACTS_OF_DATABASE = `
  WITH own AS (
    SELECT oid, relname AS name FROM pg_class
    WHERE relkind IN ('r', 'p') AND relnamespace = current_schema()::regnamespace AND relname <> '_prisma_migrations'
  ), columns AS (
    SELECT name || '.' || attname AS place, a.*, pg_get_expr(adbin, adrelid) AS initial
    FROM own JOIN pg_attribute a ON attrelid = own.oid AND attnum > 0 AND NOT attisdropped
    LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  )
  SELECT place || ' is ' || format_type(atttypid, atttypmod) ||
      CASE WHEN attnotnull OR attndims > 0 THEN '' ELSE ' or null' END AS fact FROM columns
  UNION ALL
  SELECT place || ' is by default ' || CASE
      WHEN attgenerated <> '' THEN 'generated'
      WHEN attidentity <> '' OR initial LIKE 'nextval(%' THEN 'a sequence'
      WHEN initial IN ('now()', 'CURRENT_TIMESTAMP') THEN 'now'
      WHEN initial LIKE '''{}''::%[]' THEN '[]'
      ELSE regexp_replace(initial, '^''(.*)''::.*$', '\\1') END
    FROM columns WHERE initial IS NOT NULL OR attidentity <> ''
  UNION ALL
  SELECT format('%s has %s (%s)', name, CASE WHEN indisprimary THEN 'id' WHEN indisunique THEN 'unique' ELSE 'index' END,
      ${columnsOf("indrelid", "indkey[0:indnkeyatts - 1]")})
    FROM own JOIN pg_index ON indrelid = own.oid WHERE indpred IS NULL AND indexprs IS NULL
  UNION ALL
  SELECT format('%s (%s) refers to %s (%s), on delete %s, on update %s', own.name, ${columnsOf("conrelid", "conkey")},
      target.name, ${columnsOf("confrelid", "confkey")}, ${ruleOf("confdeltype")}, ${ruleOf("confupdtype")})
    FROM own JOIN pg_constraint ON conrelid = own.oid AND contype = 'f' JOIN own target ON target.oid = confrelid`;

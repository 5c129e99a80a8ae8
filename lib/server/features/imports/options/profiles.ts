// A profile holds only what an importer could as well say in the request, so whoever may import may use it.
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { importProfiles, type ProfileOptions } from "@/lib/resources/declared/import-profiles";
import { readText, refuseParameter } from "@/lib/resources/lists/parameters";
import { simplify } from "@/lib/resources/model/field-names";
import { nounsOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { caseless, tableOf } from "@/lib/server/core/tables/table";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { importFieldCalled, mayAddOptions, parseImportOptions, type ImportOptions } from "./import-options";

interface Profile extends Reference {
  resource: string;
  headers: string[];
  mapping: Record<string, string | null>;
  options: ProfileOptions;
}

/** The request's own options, over those of the profile that it names. */
export async function optionsOf(access: Access, resource: Resource, given: URLSearchParams): Promise<ImportOptions> {
  access.require(resource, "import");
  const name = readText(given, "profile");
  if (name === "") return parseImportOptions(given, resource);
  const [profile] = await query<Profile>(
    runtime().pool,
    sql`SELECT resource, mapping, options FROM ${tableOf(importProfiles)}
        WHERE "deletedAt" IS NULL AND ${caseless(sql`name`)} = ${caseless(sql`${name.trim()}::text`)}`,
  );
  if (profile?.resource !== resource.name)
    refuseParameter("profile", message("imports.options.noProfile", { ...nounsOf(resource), name: quote(name) }));
  const parameters = new URLSearchParams(given);
  const { sheet, encoding, ...remembered } = profile.options;
  // Someone else's profile must not refuse an importer who has fewer rights. Their report says what is left out.
  if (!access.can(customFields.view, "create")) delete remembered.keepColumns;
  if (!mayAddOptions(access)) delete remembered.addOptions;
  for (const [option, value] of Object.entries(remembered))
    if (!given.has(option)) parameters.set(option, String(value));
  // A column whose field has gone is matched like any other.
  const entries = Object.entries(profile.mapping).flatMap(([header, key]) => {
    const field = key ? importFieldCalled(resource, key) : null;
    return field === undefined ? [] : [[header, field] as const];
  });
  return { ...parseImportOptions(parameters, resource), profileMap: new Map(entries), usual: { sheet, encoding } };
}

const fingerprint = (headers: readonly string[]): string => headers.map(simplify).sort().join();

/** Those that were made for these headers, in any order and spelling, the latest first. */
export async function profilesFor({ name }: Resource, headers: readonly string[]): Promise<Reference[]> {
  const profiles = await query<Profile>(
    runtime().pool,
    sql`SELECT * FROM (
          SELECT id, name, "updatedAt", CASE WHEN headers = '[]' THEN to_jsonb(ARRAY(SELECT jsonb_object_keys(mapping))) ELSE headers END AS headers
          FROM ${tableOf(importProfiles)} WHERE "deletedAt" IS NULL AND resource = ${name}
        ) AS profile WHERE jsonb_array_length(headers) = ${headers.length} ORDER BY "updatedAt" DESC LIMIT 50`,
  );
  const own = fingerprint(headers);
  return profiles.filter((one) => fingerprint(one.headers) === own).map(({ id, name }) => ({ id, name }));
}

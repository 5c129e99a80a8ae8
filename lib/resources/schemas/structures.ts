// The values that are more than one text. Each comes out in one order, so that equal meanings are equal values.
import * as z from "zod/mini";
import { t } from "@/lib/messages/translate";
import { actions, type ViewPermission } from "../model/view";
import { limits } from "../values/limits";
import { normalised, unstorable } from "../values/unicode";

const MOST_ITEMS = 1_000;

const listOf = <Item extends z.core.$ZodType>(item: Item): z.ZodMiniArray<Item> =>
  z.array(item).check(z.maxLength(MOST_ITEMS));

export const shortText = z.string().check(
  z.trim(),
  z.overwrite((text) => normalised(text, "NFC")),
  z.minLength(1, { error: () => t("validation.structure.emptyText") }),
  z.maxLength(limits.shortText),
  z.refine((text) => !unstorable(text), { error: () => t("validation.structure.unstorableText") }),
);

export const idList = z.pipe(
  listOf(z.int().check(z.minimum(1), z.maximum(limits.id))),
  z.transform((ids) => [...new Set(ids)].sort((a, b) => a - b)),
);

export const claimList = listOf(z.strictObject({ type: shortText, value: shortText }));

export const optionList = listOf(shortText);

/** An option as it is written. With `was`, it takes the place of that option on every record. */
export type OptionEdit = string | { name: string; was: string };

export const optionName = (option: OptionEdit): string => (typeof option === "string" ? option : option.name);

export const optionEdits = listOf(
  z.union([shortText, z.strictObject({ name: shortText, was: shortText })], {
    error: () => t("validation.structure.invalidOption", { max: limits.shortText }),
  }),
).check(
  z.refine((options) => new Set(options.map((o) => optionName(o).toLowerCase())).size === options.length, {
    error: () => t("validation.structure.repeatedOption"),
  }),
);

export function tidyPermissions(given: readonly ViewPermission[]): ViewPermission[] {
  const granted = (view: string): ViewPermission["actions"] =>
    actions.filter((action) => given.some((other) => other.view === view && other.actions.includes(action)));
  const views = [...new Set(given.map(({ view }) => view))].sort();
  return views.map((view) => ({ view, actions: granted(view) })).filter((permission) => permission.actions.length > 0);
}

const viewPaths: string[] = [];

/** The roles' declaration is one of those that the Views come from, so they are known only afterwards. */
export const limitPermissionsTo = (paths: readonly string[]): void => void viewPaths.push(...paths);

const viewPath = z.lazy(() => z.enum(viewPaths));

export const permissionList = z.pipe(
  listOf(z.strictObject({ view: viewPath, actions: listOf(z.enum(actions)) })),
  z.transform((given) => tidyPermissions(given)),
);

export type FieldsByResource = Record<string, string[]>;

export const tidyFields = (given: FieldsByResource): FieldsByResource =>
  Object.fromEntries(
    Object.entries(given).flatMap(([resource, names]) =>
      names.length > 0 ? [[resource, [...new Set(names)].sort()]] : [],
    ),
  );

export const fieldsByResource = z.pipe(z.record(shortText, listOf(shortText)), z.transform(tidyFields));

import { rulesIn, type FieldSchema } from "./schema";

/** The unobtrusive validation attributes (`data-val`, `data-val-length-max` and so on) that state a schema's rules. */
export function validationAttributes(schema: FieldSchema): Record<string, string> {
  const attributes: Record<string, string> = { "data-val": "true" };
  for (const { name, describe, parameters = {} } of rulesIn(schema)) {
    attributes[`data-val-${name}`] = describe();
    for (const [parameter, value] of Object.entries(parameters)) {
      attributes[`data-val-${name}-${parameter}`] = String(value);
    }
  }
  return attributes;
}

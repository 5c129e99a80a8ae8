// Whether what a release gave is still there. In a recording `<number>`, `<time>` and `<any>` stand for what varies.

const WILDCARDS = { "<time>": String.raw`[\w ,:.+-]{8,}`, "<number>": String.raw`\d+`, "<any>": "[^]*" };

function isSame(then, now) {
  if (then === "<a number>") return typeof now === "number";
  if (typeof then !== "string" || typeof now !== "string") return then === now;
  const parts = then.split(/(<time>|<number>|<any>)/);
  const pattern = parts.map((part) => WILDCARDS[part] ?? part.replace(/[^\w\s]/g, "\\$&")).join("");
  return new RegExp(`^${pattern}$`).test(now);
}

const kindOf = (value) => (Array.isArray(value) ? "list" : value && typeof value === "object" ? "object" : "value");

/**
 * Each place where `now` has lost or changed something of `then`. An object may gain members. A list must have the same
 * items, unless it lies under `$inOrder`, or `mayGrow` says that its answer lists what Muster has, such as permissions.
 */
export function differences(then, now, mayGrow = false, at = "") {
  const changed = [{ at, then, now }];
  if (kindOf(then) !== kindOf(now)) return changed;
  if (kindOf(then) === "value") return isSame(then, now) ? [] : changed;
  const fits = (item) => (other) => differences(item, other, mayGrow).length === 0;
  if (at.endsWith("$inOrder")) {
    let from = 0;
    return then.flatMap((item) => {
      const found = now.slice(from).findIndex(fits(item));
      from += found + 1;
      return found < 0 ? { at, then: item, now: now[from] } : [];
    });
  }
  if (kindOf(then) === "list" && mayGrow)
    return then.filter((item) => !now.some(fits(item))).map((item) => ({ at, then: item, now: undefined }));
  if (kindOf(then) === "list" && then.length !== now.length) return changed;
  return Object.keys(then).flatMap((key) => differences(then[key], now[key], mayGrow, at ? `${at}.${key}` : key));
}

/**
 * What an OpenAPI description promises, one line a fact and with references followed, so that it may be arranged in
 * any way. `demands` is what a request must have.
 */
export function promisesOf(description) {
  const [offers, demands] = [new Set(), new Set()];
  const follow = (node) =>
    node?.$ref
      ? follow(
          node.$ref
            .split("/")
            .slice(1)
            .reduce((within, key) => within[key], description),
        )
      : node;

  /** Gives the members that a value must have, whichever of the schema's alternatives it takes. */
  function walk(given, at, above = []) {
    const schema = follow(given);
    if (typeof schema !== "object" || above.includes(schema)) return [];
    const into = (inner, place = at) => walk(inner, place, [...above, schema]);
    for (const type of [schema.type ?? []].flat()) offers.add(`${at} is ${type}`);
    for (const value of schema.enum ?? ("const" in schema ? [schema.const] : [])) offers.add(`${at} may be ${value}`);
    const members = Object.entries(schema.properties ?? {});
    for (const [name] of members) offers.add(`${at}.${name}`);
    const [first = [], ...others] = (schema.anyOf ?? schema.oneOf ?? [])
      .map((part) => ({ isNull: part.type === "null", required: into(part) }))
      .flatMap(({ isNull, required }) => (isNull ? [] : [required]));
    return [
      (schema.required ?? []).map((name) => `${at}.${name}`),
      members.flatMap(([name, member]) => into(member, `${at}.${name}`)),
      (schema.allOf ?? []).flatMap((part) => into(part)),
      first.filter((member) => others.every((other) => other.includes(member))),
      into(schema.items, `${at}[]`),
      into(schema.additionalProperties, `${at}.*`),
    ].flat();
  }

  function walkContent(holder, at) {
    for (const [type, { schema }] of Object.entries(follow(holder)?.content ?? {})) {
      offers.add(`${at} ${type}`);
      for (const member of walk(schema, `${at} ${type}`))
        if (at.endsWith(" takes")) demands.add(member);
        else offers.add(`${member} is always there`);
    }
  }

  for (const name of Object.keys(description.components.schemas)) offers.add(`a schema is named ${name}`);
  for (const [path, { parameters: shared = [], ...operations }] of Object.entries(description.paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      const at = `${method.toUpperCase()} ${path}`;
      offers.add(at).add(`${at} is named ${operation.operationId}`);
      for (const { name, in: place, required, schema } of [...shared, ...(operation.parameters ?? [])].map(follow)) {
        offers.add(`${at} takes ${place} ${name}`);
        if (required) demands.add(`${at} takes ${place} ${name}`);
        walk(schema, `${at} takes ${place} ${name}`);
      }
      walkContent(operation.requestBody, `${at} takes`);
      for (const [status, response] of Object.entries(operation.responses)) {
        offers.add(`${at} answers ${status}`);
        for (const name of Object.keys(follow(response).headers ?? {})) offers.add(`${at} answers ${status} ${name}`);
        walkContent(response, `${at} answers ${status}`);
      }
    }
  }
  return { offers, demands };
}

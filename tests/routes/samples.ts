// What the cases work on. The values of a record come from its resource's declaration alone.
import { createHash, randomUUID } from "node:crypto";
import fc from "fast-check";
import { applies } from "@/lib/resources/model/field";
import { resources } from "@/lib/resources/registry";

/** Every birth date, which is hidden from the scoped role. */
export const HIDDEN = "1961-07-23";
/** The one department that the scoped role reaches. */
export const SCOPE = 1;

let serial = 0;
/** A word that no earlier record has. */
export const newWord = () => `Sample${(serial += 1)}x`;

function textFor({ pattern }) {
  const [word, form] = [newWord(), new RegExp(pattern?.source ?? "")];
  if (form.test(word)) return word;
  return fc.sample(
    fc.stringMatching(form).filter((text) => text && text === text.trim()),
    { numRuns: 1, seed: serial },
  )[0];
}

const BY_TYPE = {
  text: textFor,
  longText: textFor,
  email: () => `${newWord().toLowerCase()}@example.com`,
  phone: () => `555 ${(serial += 1)}`,
  date: ({ name }) => (name === "birthDate" ? HIDDEN : "2020-02-29"),
  number: () => (serial += 1),
  choice: ({ options }) => options[0],
};

/** A value for each plain field that applies. Any other is left as it starts, unless it is required. */
export async function sampleOf(admin, resource) {
  const values = {};
  for (const field of resource.fields) {
    const { name, type, required, target, initial } = field;
    if (!applies(field, values)) continue;
    if (name === resource.scopedBy) values[name] = SCOPE;
    else if (type in BY_TYPE) values[name] = BY_TYPE[type](field);
    else if (required && target)
      values[name] = (
        await addSample(
          admin,
          resources.find((one) => one.name === target),
        )
      ).id;
    else if (required) values[name] = initial;
  }
  return values;
}

export const addSample = async (admin, resource) => admin.create(resource.name, await sampleOf(admin, resource));

/** A new value for one field. */
export function changeOf({ fields }) {
  const field = fields.find(({ type, isFixed }) => type in BY_TYPE && type !== "choice" && !isFixed);
  return { [field.name]: BY_TYPE[field.type](field) };
}

const made = new WeakMap();

/** Makes something once for an installation, which `owner` stands for. Several test files may share this module. */
export function onceFor(owner, key, make) {
  const own = made.get(owner) ?? made.set(owner, new Map()).get(owner);
  return own.get(key) ?? own.set(key, make()).get(key);
}

/** One record for the cases that leave it in place. */
export const someRecord = (admin, resource) =>
  onceFor(admin, resource, async () =>
    resource.isReadOnly ? (await admin.read(resource.name)).items[0] : addSample(admin, resource),
  );

/** Gives the token of a link that was mailed to a user. */
export async function addLink(sql, purpose, { id = null, email = null } = {}) {
  const token = randomUUID();
  await sql(
    `INSERT INTO "OneTimeLink" ("tokenHash", purpose, "expiresAt", "userId", "mailedTo") VALUES ($1, $2, now() + interval '1 hour', $3, $4)`,
    [createHash("sha256").update(token).digest("hex"), purpose, id, email],
  );
  return token;
}

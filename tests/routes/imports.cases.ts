import { resources } from "@/lib/resources/registry";
import { SIGNED_IN, type Case } from "./cases";
import { sampleOf } from "./samples";

/** One valid row, and with `andInvalid` one whose name is too long. */
async function fileFor(admin, resource, { andInvalid = false } = {}) {
  const values = await sampleOf(admin, resource);
  // A file refers to a record by its name.
  for (const { name, as, target } of resource.fields.filter(({ name, target }) => target && name in values)) {
    const record = await admin.read(`${target}/${values[name]}`);
    values[as] = resources
      .find((one) => one.name === target)
      .title.map((field) => record[field])
      .join(" ");
    delete values[name];
  }
  const rows = [Object.keys(values), Object.values(values)];
  if (andInvalid) rows.push(rows[0].map((name) => (resource.title.includes(name) ? "a".repeat(999) : "")));
  return { type: "text/csv", body: rows.map((row) => row.map((cell) => `"${cell}"`).join()).join("\n") };
}

/** No runner is at work here, so the job stays queued. */
async function jobOf({ sql }, { id }) {
  const [job] = await sql(`INSERT INTO "Job" (kind, "userId", payload) VALUES ('import', $1, '{}') RETURNING id`, [id]);
  return job;
}

export const cases: Case[] = [
  ...resources.flatMap((resource) => {
    const common = { resource, needs: [resource.view, "import"] };
    const arranged =
      (more, options?) =>
      async ({ admin }) => ({ ...(await fileFor(admin, resource, options)), ...more });
    const page = { ...common, route: "GET /[resource]/import", title: `Import ${resource.plural.toLowerCase()}` };
    return [
      { ...common, route: "POST /api/[resource]/import", arrange: arranged({ gives: { created: 1 } }) },
      {
        ...common,
        route: "POST /api/[resource]/import/rejected",
        arrange: arranged({ gives: "a".repeat(999) }, { andInvalid: true }),
      },
      ...(resource.matchedBy.length > 0 ? [page] : []),
    ];
  }),
  {
    route: "GET /api/jobs/[id]",
    who: SIGNED_IN,
    arrange: async (world, visitor) => ({ at: await jobOf(world, visitor), gives: { status: "queued" } }),
  },
  {
    route: "DELETE /api/jobs/[id]",
    who: SIGNED_IN,
    arrange: async (world, visitor) => ({ at: await jobOf(world, visitor), gives: { status: "cancelled" } }),
  },
];

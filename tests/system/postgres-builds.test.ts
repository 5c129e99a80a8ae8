import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { storedSecret } from "@/lib/server/platform/config/data-folder";
import { createCluster } from "@/lib/server/platform/embedded-postgres/cluster";
import { npmBuild } from "@/lib/server/platform/embedded-postgres/npm-build";
import { runSql } from "../support/database";
import { muster, postgresIn, serve, WITH_ADMIN } from "../support/muster-process";
import { withCluster } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";

let folder, data;
beforeEach(() => {
  folder = scratchFolder();
  data = join(folder.path, "data");
});
afterEach(() => folder.remove());

const DEBIAN = "/usr/lib/postgresql/15/bin";
const chosen = process.env.MUSTER_POSTGRES_BIN;
const using = (programs, more = {}) => ({
  env: { ...WITH_ADMIN, MUSTER_POSTGRES_BIN: programs, CONDA_PREFIX: "", ...more },
});

/** Serves the folder for as long as `work` takes. */
async function served(options, work) {
  const { admin, stop, output } = await serve(data, options);
  try {
    return await work(admin, (statement) => runSql(postgresIn(data).url, statement), output);
  } finally {
    await stop();
  }
}
const programsInUse = async (_, sql) => (await sql("SELECT setting FROM pg_config WHERE name = 'BINDIR'"))[0].setting;
const STALE = `SELECT collname FROM pg_collation WHERE collname IN ('muster_order', 'und-x-icu') AND collversion <> pg_collation_actual_version(oid)
  UNION SELECT datname FROM pg_database WHERE datname = 'postgres' AND datcollversion <> pg_database_collation_actual_version(oid)`;

test.skipIf(!existsSync(DEBIAN))("a folder made by Debian's build finds that build again by itself", async () => {
  await muster(data, ["demo", "--employees", "20"], using(DEBIAN));
  await served(using(""), async (admin, sql) => {
    expect([(await admin.read("employees")).total, await programsInUse(admin, sql)]).toEqual([20, DEBIAN]);
  });
});

/** As a start does where no PostgreSQL is installed. */
async function createWithNpmBuild() {
  const [password, cluster] = [storedSecret(data, "database-password"), join(data, "postgres")];
  await createCluster(await npmBuild(cluster), cluster, password);
}

/** A folder of programs that say they are this version. `initdb` is the rest of that one's script. */
function fakeBuild(name, version, initdb) {
  const programs = join(folder.path, name);
  mkdirSync(programs);
  for (const [program, script] of Object.entries({
    pg_ctl: `echo "pg_ctl (PostgreSQL) ${version}"`,
    postgres: "",
    initdb,
  }))
    writeFileSync(join(programs, program), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return programs;
}

test.skipIf(!existsSync(DEBIAN))(
  "a new folder takes the system's build, passes over unfit ones, and says which runs",
  async () => {
    const unfit = [
      fakeBuild("old", "14.9", "exit 1"),
      fakeBuild("bare", "17.1", "echo share_path=/nowhere >&2"),
      fakeBuild("broken", "17.1", "exit 3"),
    ];
    await served(
      using("", { PATH: [...unfit, "/usr/bin", "/bin"].join(delimiter) }),
      async (admin, sql, { stderr }) => {
        const programs = await programsInUse(admin, sql);
        expect(programs).toMatch(/^\/usr\/lib\/postgresql\//);
        expect(stderr).toMatch(new RegExp(`Using PostgreSQL \\d+\\.\\d+ from ${programs}`));
        expect(stderr.match(/^Passing over.*/gm)).toEqual([
          expect.stringMatching(/bare .*lacks the extension pg_trgm/),
          expect.stringMatching(/broken .*initdb failed: .* status 3/),
        ]);
      },
    );
  },
);

test.skipIf(!chosen)(
  "a new folder takes the active conda environment's build, and finds it again outside that",
  async () => {
    const environment = join(folder.path, "environment");
    symlinkSync(dirname(chosen), environment);
    await muster(data, ["demo", "--employees", "3"], using("", { CONDA_PREFIX: environment }));
    expect(await served(using(""), programsInUse)).toBe(chosen);
  },
);

test("a folder that the npm build made keeps its major version, whatever is installed", async () => {
  await createWithNpmBuild();
  const options = using("", { PATH: [fakeBuild("bare", "18.1", "exit 1"), process.env.PATH].join(delimiter) });
  await served(options, async (_, sql) =>
    expect((await sql("SHOW server_version"))[0].server_version).toMatch(/^18\./),
  );
});

test.skipIf(!chosen)("a folder moves to the chosen build and back, and its indexes stay sound", async () => {
  await createWithNpmBuild();
  await muster(data, ["demo", "--employees", "500"], using(""));
  await served(using(chosen), async (admin, sql) => {
    expect([await programsInUse(admin, sql), await sql(STALE)]).toEqual([chosen, []]);
    await admin.create("persons", { name: "Åsa" });
  });
  await served(using(""), async (admin, sql) => {
    expect([await admin.pluck("persons?q=asa", "name"), await sql(STALE)]).toEqual([["Åsa"], []]);
    await sql("CREATE EXTENSION amcheck");
    const checked = await sql(`SELECT bt_index_check(c.oid, true) FROM pg_class c JOIN pg_am a ON a.oid = relam
      WHERE amname = 'btree' AND relnamespace = 'public'::regnamespace`);
    expect(checked.length).toBeGreaterThan(20);
  });
});

test("indexes that were made under another ICU are rebuilt, once", async () => {
  const fileOfIndex = (_, sql) => sql(`SELECT relfilenode FROM pg_class WHERE relname = 'User_emailAddress_key'`);
  withCluster(data);
  const before = await served({ env: WITH_ADMIN }, async (admin, sql) => {
    await sql("UPDATE pg_collation SET collversion = '1.0' WHERE collprovider = 'i'");
    await sql("UPDATE pg_database SET datcollversion = '1.0'");
    expect(await sql(STALE)).toHaveLength(3);
    return fileOfIndex(admin, sql);
  });
  const after = await served({}, async (admin, sql) => {
    expect(await sql(STALE)).toEqual([]);
    return fileOfIndex(admin, sql);
  });
  expect(after).not.toEqual(before);
  expect(await served({}, fileOfIndex)).toEqual(after);
});

test("a build that cannot run the folder is refused, and the folder is left alone", async () => {
  const refusal = async (programs) => {
    const { status, stderr } = await muster(data, ["migrate", "up"], using(programs));
    expect(status).toBe(1);
    return stderr;
  };
  expect(await refusal(folder.path)).toMatch(/^[^\n]*MUSTER_POSTGRES_BIN must name the folder[^\n]*\n$/);
  expect(existsSync(join(data, "postgres"))).toBe(false);

  mkdirSync(join(data, "postgres"));
  writeFileSync(join(data, "postgres", "PG_VERSION"), "99\n");
  expect(await refusal("")).toContain("needs PostgreSQL 99");
  if (existsSync(DEBIAN)) expect(await refusal(DEBIAN)).toContain("holds PostgreSQL 15, and the data folder needs 99");
  expect(readFileSync(join(data, "postgres", "PG_VERSION"), "utf8")).toBe("99\n");
});

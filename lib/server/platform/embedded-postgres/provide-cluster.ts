import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { OLDEST_POSTGRESQL } from "../db/inspect-server";
import { chosenBuild, majorOf, type Build } from "./builds";
import { createCluster, majorOfCluster } from "./cluster";
import { debianPrograms, placesOfPrograms } from "./installed-programs";
import { NPM_MAJOR, npmBuild } from "./npm-build";

/** Names the build that made the cluster, which a service or a nightly backup would not find in its own environment. */
const noteOf = (cluster: string): string => join(dirname(cluster), "postgres-programs");

/** With the operator's choice, else the first installed build that can, else the copy that came from npm. */
async function create(
  cluster: string,
  password: string,
  chosen: string | undefined,
  report: (step: string) => void,
): Promise<void> {
  async function createWith(build: Build): Promise<void> {
    await createCluster(build, cluster, password);
    writeFileSync(noteOf(cluster), build.programs, { mode: 0o644 });
  }
  if (chosen) return createWith(await chosenBuild(chosen));
  for (const programs of placesOfPrograms()) {
    if (((await majorOf({ programs })) ?? 0) < OLDEST_POSTGRESQL) continue;
    try {
      await createWith({ programs });
      return;
    } catch (error) {
      report(t("platform.postgres.passingOver", { folder: programs, cause: messageOf(error) }));
    }
  }
  await createCluster(await npmBuild(cluster), cluster, password);
}

async function findBuild(cluster: string, major: number): Promise<Build> {
  const noted = existsSync(noteOf(cluster)) ? [readFileSync(noteOf(cluster), "utf8").trim()] : [];
  // Any other build may lack what the cluster uses, so it is tried only where the one from npm cannot step in.
  for (const programs of [...noted, debianPrograms(major), ...(major === NPM_MAJOR ? [] : placesOfPrograms())])
    if ((await majorOf({ programs })) === major) return { programs };
  if (major === NPM_MAJOR) return npmBuild(cluster);
  throw new Error(t("platform.postgres.versionNeeded", { major }));
}

/** Makes the cluster if there is none, and gives a build of the major version that made it. */
export async function provideCluster(
  cluster: string,
  password: string,
  chosen: string | undefined,
  report: (step: string) => void,
): Promise<Build> {
  if (majorOfCluster(cluster) === undefined) {
    report(t("platform.postgres.creating", { folder: dirname(cluster) }));
    await create(cluster, password, chosen, report);
  }
  // Another process may have been first, with another build.
  const major = majorOfCluster(cluster) ?? 0;
  return chosen ? chosenBuild(chosen, major) : findBuild(cluster, major);
}

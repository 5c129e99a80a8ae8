import { createReadStream } from "node:fs";
import type { LogEntry, LogReport, PathFigures, Ranked } from "@/lib/contracts/log-report";
import type { Input } from "@/lib/formats/base/formatter";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Access } from "@/lib/server/core/access/access";
import { reserveMemory } from "@/lib/server/platform/fair-share/caller";
import { MEDIUM } from "@/lib/server/platform/fair-share/shares";
import { filesOf, siteSeries } from "@/lib/server/platform/log/rolling-file";
import { runtime } from "@/lib/server/platform/runtime";
import { mapYielding } from "@/lib/yielding";
import { classOf, pathPattern, type LogFilter } from "./log-filter";
import { readLog, type LogLine } from "./read-log";
import { Durations, noStatuses, Ranking, Timeline } from "./tallies";

const VIEW = "/admin/logs";
const [RANKED, LINES] = [10, 200];
/** It stays open for as long as its page does, which is no slowness. */
const STREAM = "/api/live";

const counter = (): Ranking<{ count: number }> => new Ranking(() => ({ count: 0 }));
const ranked = (ranking: Ranking<{ count: number }>): Ranked[] =>
  ranking.top(RANKED).map(([name, { count }]) => ({ name, count }));

async function analyse(source: AsyncIterable<LogLine[]>, { matches }: LogFilter): Promise<LogReport> {
  const [statuses, timeline, paths] = [
    noStatuses(),
    new Timeline(),
    new Ranking(() => ({ count: 0, durations: new Durations() })),
  ];
  const [users, addresses, failures, failedUsers] = [counter(), counter(), counter(), counter()];
  const latest: LogEntry[] = [];
  let [total, unreadable, failed] = [0, 0, 0];
  for await (const lines of source) {
    for (const { entry, text } of lines) {
      if (!entry) unreadable++;
      if (!entry || !matches(entry, text)) continue;
      latest[total++ % LINES] = entry;
      statuses[classOf(entry)]++;
      timeline.add(entry.time, classOf(entry));
      const path = entry.path && paths.count(pathPattern(entry.path));
      if (path && entry.ms !== null && entry.path !== STREAM) path.durations.add(entry.ms);
      if (entry.user) users.count(entry.user);
      if (entry.address) addresses.count(entry.address);
      if (!entry.isFailedSignIn) continue;
      failed++;
      failures.count(entry.address);
      if (entry.user) failedUsers.count(entry.user);
    }
  }
  const figures = await mapYielding(paths.top(), ([name, { count, durations }]): PathFigures => ({
    name,
    count,
    p50: durations.percentile(0.5),
    p95: durations.percentile(0.95),
  }));
  return {
    total,
    unreadable,
    statuses,
    timeline: timeline.report,
    busiest: figures.slice(0, RANKED),
    slowest: figures
      .filter(({ p95 }) => p95 !== null)
      .sort((a, b) => (b.p95 ?? 0) - (a.p95 ?? 0))
      .slice(0, RANKED),
    users: ranked(users),
    addresses: ranked(addresses),
    failedSignIns: { total: failed, addresses: ranked(failures) },
    failedSignInUsers: ranked(failedUsers),
    lines: [...latest.slice(total % LINES), ...latest.slice(0, total % LINES)].reverse(),
  };
}

async function* ownLines({ from }: LogFilter): AsyncIterable<LogLine[]> {
  for (const { path, changed } of await filesOf(siteSeries(runtime().settings.logs))) {
    if (changed >= from) yield* readLog(createReadStream(path));
  }
}

/** The site's own logs, those of other instances in the same folder included. */
export async function analyseOwnLogs(access: Access, filter: LogFilter): Promise<LogReport> {
  access.requireView(VIEW, "read");
  await reserveMemory(MEDIUM);
  return analyse(ownLines(filter), filter);
}

/** The upload is read as it arrives, and is not kept. */
export async function analyseUploadedLog(access: Access, bytes: Input["bytes"], filter: LogFilter): Promise<LogReport> {
  access.requireView(VIEW, "read");
  async function* lines(): AsyncIterable<LogLine[]> {
    for await (const some of readLog(bytes)) {
      if (some[0]?.fields === "") throw new Problem(422, message("logs.notW3c"));
      yield some;
    }
  }
  return analyse(lines(), filter);
}

/** The lines that match, as a log of their own. */
export function downloadOwnLogs(access: Access, filter: LogFilter): AsyncIterable<string> {
  access.requireView(VIEW, "export");
  async function* text(): AsyncIterable<string> {
    let written = "";
    yield "#Software: Muster\r\n#Version: 1.0\r\n";
    for await (const lines of ownLines(filter)) {
      const matching = lines.filter(({ entry, text }) => entry && filter.matches(entry, text));
      if (matching.length > 0)
        yield matching
          .map(({ text, fields }) => `${fields === written ? "" : `${(written = fields)}\r\n`}${text}\r\n`)
          .join("");
    }
  }
  return text();
}

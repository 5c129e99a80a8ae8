import { join } from "node:path";
import { mkdir, open, readdir, rm, stat } from "node:fs/promises";
import { setTimeout as pause } from "node:timers/promises";
import { messageOf } from "@/lib/messages/problem";
import type { HostSettings, Rollover } from "../config/host-settings";

export interface Series {
  folder: string;
  prefix: string;
  rollover: Rollover;
  /** With 0, files are kept for ever. */
  retentionDays: number;
  /** Written before this process's first line in each file. */
  header?: (now: Date) => string;
}

const DAY = 86_400_000;
/** While the disk does not answer, lines beyond this are dropped. */
const MOST_WAITING = 50_000;
/** Lines are gathered for this long, since opening the file costs more than writing many. */
const GATHER_MS = 100;

/** As IIS names its files, in UTC. A week is counted within its month, from Sunday. */
function stampOf(period: Extract<Rollover, string>, time: Date): string {
  const digits = time.toISOString().replace(/\D/g, "").slice(2);
  const week = Math.ceil((time.getUTCDate() - time.getUTCDay() + 6) / 7);
  return {
    hourly: digits.slice(0, 8),
    daily: digits.slice(0, 6),
    weekly: `${digits.slice(0, 4)}0${week}`,
    monthly: digits.slice(0, 4),
  }[period];
}

export async function filesOf({
  folder,
  prefix,
}: Pick<Series, "folder" | "prefix">): Promise<{ path: string; changed: number }[]> {
  const names = (await readdir(folder).catch(() => [])).filter((name) =>
    new RegExp(`^${prefix}(?:tend)?\\d+\\.log$`).test(name),
  );
  const paths = names.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) => join(folder, name));
  const files = await Promise.all(
    paths.map(async (path) => ({ path, changed: (await stat(path).catch(() => undefined))?.mtimeMs ?? 0 })),
  );
  return files.filter(({ changed }) => changed > 0).sort((a, b) => a.changed - b.changed);
}

/**
 * Appends whole lines in single writes, which the system keeps apart from those of other instances. No request waits for
 * it, and when it fails, lines are lost and nothing else.
 */
export class RollingFile {
  readonly #waiting: { line: string; time: Date }[] = [];
  #writing: Promise<void> | undefined;
  #lastPath: string | undefined;
  #isFailing = false;
  #number = 0;

  constructor(private readonly series: Series) {}

  write(line: string, time = new Date()): void {
    if (this.#waiting.length < MOST_WAITING) this.#waiting.push({ line, time });
    this.#writing ??= this.#drain();
  }

  async flushed(): Promise<void> {
    await this.#writing;
  }

  async #drain(): Promise<void> {
    for (let [first] = this.#waiting; first; [first] = this.#waiting) {
      if (this.#waiting.length < 1_000) await pause(GATHER_MS);
      const hour = Math.floor(first.time.getTime() / 3_600_000);
      const later = this.#waiting.findIndex(({ time }) => Math.floor(time.getTime() / 3_600_000) !== hour);
      const lines = this.#waiting.splice(0, later < 0 ? 1_000 : Math.min(later, 1_000)).map(({ line }) => line);
      try {
        await this.#append(lines.join(""), first.time);
        this.#isFailing = false;
      } catch (error) {
        if (!this.#isFailing)
          console.error(
            `The log in ${this.series.folder} cannot be written, and requests go on without it: ${messageOf(error)}.`,
          );
        [this.#isFailing, this.#lastPath] = [true, undefined];
      }
    }
    this.#writing = undefined;
  }

  async #pathAt(time: Date): Promise<string> {
    const { folder, prefix, rollover } = this.series;
    if (typeof rollover === "string") return join(folder, `${prefix}${stampOf(rollover, time)}.log`);
    this.#number ||= Math.max(
      1,
      ...(await filesOf(this.series)).map(({ path }) => Number(/tend(\d+)\.log$/.exec(path)?.[1] ?? 0)),
    );
    for (; ; this.#number++) {
      const path = join(folder, `${prefix}tend${this.#number}.log`);
      if (((await stat(path).catch(() => undefined))?.size ?? 0) < rollover.bytes) return path;
    }
  }

  /** The file is opened each time, so one that has been moved or deleted is simply begun again. */
  async #append(text: string, time: Date): Promise<void> {
    const path = await this.#pathAt(time);
    const isNew = path !== this.#lastPath;
    if (isNew) await this.#tidy(time);
    const file = await open(path, "a+", 0o640);
    try {
      const { size } = await file.stat();
      // A full disk may have left half a line.
      const isCutOff = isNew && size > 0 && (await file.read(Buffer.alloc(1), 0, 1, size - 1)).buffer[0] !== 10;
      const bytes = Buffer.from(
        (isCutOff ? "\r\n" : "") + (isNew || size === 0 ? (this.series.header?.(time) ?? "") : "") + text,
      );
      if ((await file.write(bytes)).bytesWritten < bytes.length) throw new Error("the disk is full");
      this.#lastPath = path;
    } finally {
      await file.close();
    }
  }

  async #tidy(now: Date): Promise<void> {
    const { folder, retentionDays } = this.series;
    await mkdir(folder, { recursive: true, mode: 0o750 });
    for (const { path, changed } of retentionDays > 0 ? await filesOf(this.series) : []) {
      if (changed < now.getTime() - retentionDays * DAY) await rm(path, { force: true });
    }
  }
}

export const siteSeries = ({ folder, siteId }: HostSettings["logs"]): { folder: string; prefix: string } => ({
  folder: join(folder, `W3SVC${siteId}`),
  prefix: "u_ex",
});

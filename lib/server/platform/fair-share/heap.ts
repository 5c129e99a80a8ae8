import { constants, PerformanceObserver, type NodeGCPerformanceDetail } from "node:perf_hooks";
import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { MEGABYTE } from "@/lib/resources/values/limits";

/** Any fuller, and the collector would run all the time. */
const USABLE = 0.8;
const LITTLE = 0.02;

/** V8's own figure includes the young generation, whose size differs between versions. */
function oldSpaceLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return given ? Number(given) * MEGABYTE : 0.9 * getHeapStatistics().heap_size_limit;
}

const oldSpaceUsed = (): number =>
  getHeapSpaceStatistics().reduce((sum, space) => sum + (/^new/.test(space.space_name) ? 0 : space.space_used_size), 0);

/** Lets one piece of work be refused where it would otherwise end the process. Garbage does not count. */
class HeapGauge {
  readonly #limit = oldSpaceLimit();
  #live = 0;
  readonly #observer = new PerformanceObserver((list) => {
    const collections = list.getEntries() as { detail?: NodeGCPerformanceDetail }[];
    if (collections.some(({ detail }) => detail?.kind === constants.NODE_PERFORMANCE_GC_MAJOR))
      this.#live = oldSpaceUsed();
  });

  constructor() {
    this.#observer.observe({ entryTypes: ["gc"] });
  }

  /**
   * Why work that has read `taken` bytes cannot have `wanted` more, if so. It must then stop, and its memory counts as free.
   * Work that has read little has not filled the heap, and goes on.
   */
  refusalOf(taken: number, wanted: number): Problem | undefined {
    if (taken < LITTLE * this.#limit || this.#live + wanted < USABLE * this.#limit) return undefined;
    this.#live = 0;
    return new Problem(413, message("platform.outOfMemory", { megabytes: Math.round(this.#limit / MEGABYTE) }));
  }
}

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterHeap?: HeapGauge };
export const heap = (shared.musterHeap ??= new HeapGauge());

export interface Progress {
  step: string;
  /** Of the whole job, from 0 to 1. */
  share?: number;
}

/** Work that runs in the background, as its `Location` reports it. */
export interface JobState<Result = object> {
  id: number;
  status: "queued" | "running" | "done" | "failed" | "cancelled";
  progress: Progress | null;
  /** When done: what the request would have been answered with. */
  report?: Result;
  /** When failed: likewise. */
  problem?: { status: number; detail: string };
}

export interface LogEntry {
  /** ISO 8601 in UTC, or empty where the log has no date. */
  time: string;
  method: string;
  path: string;
  query: string;
  /** 0 where the request got no answer. */
  status: number;
  ms: number | null;
  user: string;
  address: string;
  isFailedSignIn: boolean;
  /** The visitor was sent to the sign-in page instead. */
  isRefusedPage: boolean;
}

export const STATUS_CLASSES = ["2xx", "3xx", "4xx", "5xx", "other"] as const;
export type ByStatus = Record<(typeof STATUS_CLASSES)[number], number>;

export interface Ranked {
  name: string;
  count: number;
}

export interface PathFigures extends Ranked {
  p50: number | null;
  p95: number | null;
}

export interface LogReport {
  total: number;
  /** Lines that do not fit the `#Fields` above them. */
  unreadable: number;
  statuses: ByStatus;
  timeline: { minutes: number; buckets: ({ start: string } & ByStatus)[] };
  busiest: PathFigures[];
  slowest: PathFigures[];
  users: Ranked[];
  addresses: Ranked[];
  failedSignIns: { total: number; addresses: Ranked[] };
  /** Whose failed sign-ins they were, where the log names a user. */
  failedSignInUsers: Ranked[];
  /** The last that match, newest first. */
  lines: LogEntry[];
}

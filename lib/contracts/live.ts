export interface LiveEvent {
  /** What the change set is mainly about. An import of employees may add departments too. */
  resource: string;
  resources: string[];
  changeSetId: number;
}

/** Stands among an event's resources for a session whose user has gained or lost a role, or has one that has changed. */
export const OWN_RIGHTS = "me";

/** The calendar has no change sets. A stream tells of it, by events of this name, only if this header asks for them. */
export const CALENDAR_CHANGE = "calendar";
export const INCLUDE_HEADER = "X-Live-Include";

/** A stream that is silent for much longer than this is dead. */
export const HEARTBEAT_MS = 15_000;

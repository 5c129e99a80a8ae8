export interface LiveEvent {
  /** What the change set is mainly about. An import of employees may add departments too. */
  resource: string;
  resources: string[];
  changeSetId: number;
}

/** A stream that is silent for much longer than this is dead. */
export const HEARTBEAT_MS = 15_000;

import type { RecordData } from "@/lib/resources/model/resource";

/** An employee in the management tree. */
export interface ChartNode extends RecordData {
  reports: number;
}

/** On an employee's page. */
export const SHOWN_REPORTS = 12;

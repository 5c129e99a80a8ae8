import type { ReactNode } from "react";
import type { Access } from "@/lib/server/core/access/access";

/** What a feature adds to an employee's page. It is the default export of `employee-section.tsx` beside its own page. */
export interface EmployeeSection {
  /** With regard to the form. */
  place: "above" | "below";
  /** The caller may read this employee. Any other right is for the section to check. */
  render: (access: Access, id: number) => ReactNode | Promise<ReactNode>;
}

"use client";

import type { ReactNode } from "react";
import { employees } from "@/lib/resources/declared/employees";
import type { RecordData, Referrers } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { RecordPage } from "../resource/record-page";
import { AbsenceMark, DoubtfulDates } from "./employment";

interface Props {
  abilities: Abilities;
  record: RecordData;
  referrers: Referrers[];
  /** What features add above the form, and below it. */
  above: ReactNode;
  below: ReactNode;
}

export function EmployeePage({ abilities, record, referrers, above, below }: Props): ReactNode {
  return (
    <RecordPage
      resourceName={employees.name}
      {...{ abilities, record, referrers }}
      mark={(current) => <AbsenceMark record={current} />}
      profile={(current) => (
        <>
          <DoubtfulDates record={current} />
          {above}
        </>
      )}
    >
      {below}
    </RecordPage>
  );
}

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { applies, type Field } from "@/lib/resources/model/field";

/** Shows a field's input only while its `onlyIf` holds. What was typed into it is kept for when it holds again. */
export function IfApplies({ field, children }: { field: Field; children: ReactNode }): ReactNode {
  return useWatch({ compute: (values: Record<string, unknown>) => applies(field, values) }) && children;
}

import type { Field } from "@/lib/resources/model/field";

export const cellKey = (id: number, field: Field): string => `${id}-${field.name}`;

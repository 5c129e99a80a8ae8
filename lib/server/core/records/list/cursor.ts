import * as z from "zod";
import { message } from "@/lib/messages/translate";
import { fitsColumn } from "@/lib/resources/lists/filters";
import { formatSort } from "@/lib/resources/lists/list-query";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import type { Value, Values } from "@/lib/resources/model/field";
import type { OrderKey } from "./order";

const cursorSchema = z.tuple([z.string()], z.union([z.string(), z.number(), z.boolean(), z.null()]));

/** A position in a list: the order that it belongs to, and a row's keys in that order. */
export function cursorAt(keys: readonly OrderKey[], row: Values): string {
  return Buffer.from(JSON.stringify([formatSort(keys), ...keys.map(({ alias }) => row[alias])])).toString("base64url");
}

function decode(cursor: string): [string, ...Value[]] | undefined {
  try {
    return cursorSchema.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
  } catch {
    return undefined;
  }
}

export function readCursor(keys: readonly OrderKey[], cursor: string): Value[] {
  const [sort, ...values] = decode(cursor) ?? [];
  const fits = keys.every(({ column, nullable }, position) => {
    const value = values[position];
    return value === null ? nullable : value !== undefined && fitsColumn(column, String(value));
  });
  return sort === formatSort(keys) && fits ? values : refuseParameter("after", message("lists.invalidCursor"));
}

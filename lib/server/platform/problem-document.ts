import { STATUS_CODES } from "node:http";
import { Problem } from "@/lib/messages/problem";

export function problemDocument({ status, detail: { code, text: detail }, members }: Problem): object {
  return { type: "about:blank", title: STATUS_CODES[status], status, code, detail, errors: {}, ...members };
}

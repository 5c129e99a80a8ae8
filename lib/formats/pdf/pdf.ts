import { limits } from "@/lib/resources/values/limits";
import type { Formatter } from "../base/formatter";
import { printList } from "./print-list";
import { printProfile } from "./print-profile";

export const pdf: Formatter = {
  mediaTypes: ["application/pdf"],
  extension: "pdf",
  isBinary: true,
  isFile: true,
  mostRows: limits.pdfRows,
  read: {},
  write: { record: printProfile, list: printList },
};

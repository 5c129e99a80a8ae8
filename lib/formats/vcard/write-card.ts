import { displayKey } from "@/lib/resources/model/field";
import { titleOf, type RecordData } from "@/lib/resources/model/resource";
import type { Subject } from "../base/formatter";
import { cellOf, flatColumns } from "../tables/cells";
import { escapeValue, foldLine } from "../text/content-lines";

/** Carries a field that vCard has no property for, under the parameter NAME. */
export const OWN_PROPERTY = "X-MUSTER-FIELD";

const PROPERTIES: Record<string, string> = {
  designation: "TITLE",
  emailAddress: "EMAIL;TYPE=INTERNET,WORK",
  phone: "TEL;TYPE=WORK,VOICE",
  birthDate: "BDAY",
  notes: "NOTE",
};

function familyAndGiven(record: RecordData, name: string): string[] {
  const { lastName, firstName } = record;
  if (typeof lastName === "string" && typeof firstName === "string") return [lastName, firstName];
  const cut = name.lastIndexOf(" ");
  return [name.slice(cut + 1), name.slice(0, Math.max(0, cut))];
}

export function cardWriter(subject: Subject, mark: string): (record: RecordData, photo?: Buffer) => string {
  const { resource } = subject;
  const columns = flatColumns(subject).filter(
    ({ name, field }) =>
      field && name === displayKey(field) && field.type !== "photo" && !resource.title.includes(name),
  );
  return (record, photo) => {
    const name = titleOf(resource, record);
    const texts = new Map(columns.map((column) => [column.name, escapeValue(String(cellOf(record, column) ?? ""))]));
    const { company = "", department = "", location = "", ...others } = Object.fromEntries(texts);
    return [
      "BEGIN:VCARD",
      "VERSION:3.0",
      `UID:${mark}-${resource.name}-${record.id}`,
      `FN:${escapeValue(name)}`,
      `N:${familyAndGiven(record, name).map(escapeValue).join(";")};;;`,
      (company || department) && `ORG:${company}${department && `;${department}`}`,
      location && `ADR;TYPE=WORK:;;;${location};;;`,
      ...Object.entries(others).map(
        ([key, text]) => text && `${PROPERTIES[key] ?? `${OWN_PROPERTY};NAME=${key}`}:${text}`,
      ),
      photo && `PHOTO;ENCODING=b;TYPE=JPEG:${photo.toString("base64")}`,
      `REV:${record.updatedAt.slice(0, 19)}Z`,
      "END:VCARD",
    ]
      .map((line) => (line ? foldLine(line) : ""))
      .join("");
  };
}

import type { Formatter } from "../base/formatter";
import { eachRecord } from "../tables/cells";
import { keyedTable } from "../tables/keyed-table";
import { onlyOne, typedRecord } from "../tables/typed-record";
import { contactsIn } from "./read-contacts";
import { cardWriter } from "./write-card";

export const vcard: Formatter = {
  mediaTypes: ["text/vcard"],
  extension: "vcf",
  // The version that every phone and mail program reads.
  parameters: "version=3.0",
  alsoReads: [".vcard", "text/x-vcard", "text/directory"],
  signature: /^BEGIN:VCARD/i,
  isFile: true,
  forPeopleOnly: true,
  read: {
    async record(input, resource) {
      const { members } = await onlyOne(await contactsIn(input, resource, { format: "vcard" }, { knownOnly: true }));
      return typedRecord(resource, members);
    },
    async table(input, resource) {
      const detected = { format: "vcard" };
      return keyedTable(detected, await contactsIn(input, resource, detected));
    },
  },
  write: {
    record: async (subject, { mark, photoOf }) => {
      const hasPhoto = subject.fields?.some(({ name }) => name === "photo") ?? true;
      return cardWriter(subject, mark)(subject.record, hasPhoto ? await photoOf(subject.record) : undefined);
    },
    list(subject, { mark }) {
      const write = cardWriter(subject, mark);
      return eachRecord(subject.list, (record) => write(record));
    },
  },
};

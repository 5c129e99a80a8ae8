// What the portal says about the records that lose a reference through a deletion, or get it back through a restore.
import { referenceNamed, type Released, type Relinked } from "@/lib/contracts/bulk";
import { t } from "@/lib/messages/translate";
import { formatCount } from "@/lib/messages/wording";
import { nounOf } from "@/lib/resources/model/field";

/** "manager" and "15 direct reports", or "linked employee" and "1 user". */
export function referrerNouns(reference: string): { noun: string; many: string; counted: (count: number) => string } {
  const { resource, field } = referenceNamed(reference);
  return {
    noun: field.inverseLabel ? nounOf(field) : t("client.referrers.linkedNoun", { one: nounOf(field) }),
    many: t("client.referrers.many", { field: field.name, many: resource.many }),
    counted: (count) => t("client.referrers.counted", { field: field.name, count, counted: resource.counted(count) }),
  };
}

/** After a deletion. */
export function describeReleased({ reference, count, movable, hasUnseen }: Released, hasSuccessor: boolean): string {
  const { noun, many, counted } = referrerNouns(reference);
  const moved = hasSuccessor ? movable : 0;
  return [
    moved > 0 && t("client.referrers.reassigned", { count: moved, counted: counted(moved) }),
    count > moved && t("client.referrers.released", { count: count - moved, counted: counted(count - moved), noun }),
    hasUnseen && t("client.referrers.unseenReleased", { many, noun }),
  ]
    .filter(Boolean)
    .join(" ");
}

/** After a restore. */
export function describeRelinked({ reference, linked, moved, skipped }: Relinked): string {
  const { noun, counted } = referrerNouns(reference);
  return [
    linked > 0 && t("client.referrers.relinked", { count: linked, counted: counted(linked), noun }),
    moved > 0 &&
      t("client.referrers.movedOn", { count: moved, counted: linked > 0 ? formatCount(moved) : counted(moved), noun }),
    skipped > 0 && t("client.referrers.notRelinked", { counted: counted(skipped) }),
  ]
    .filter(Boolean)
    .join(" ");
}

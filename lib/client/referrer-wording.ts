// What the portal says about the records that lose a reference through a deletion, or get it back through a restore.
import { referenceNamed, type Released, type Relinked } from "@/lib/contracts/bulk";
import { countOf, formatCount } from "@/lib/messages/wording";

/** "manager" and "15 direct reports", or "linked employee" and "1 user". */
export function nounsOf(reference: string): { label: string; plural: string; counted: (count: number) => string } {
  const { resource, field } = referenceNamed(reference);
  const plural = field.inverseLabel ?? resource.plural;
  const singular = field.inverseLabel?.replace(/s$/, "") ?? resource.singular;
  return {
    label: `${field.inverseLabel ? "" : "linked "}${field.label.toLowerCase()}`,
    plural: plural.toLowerCase(),
    counted: (count) => countOf(count, { singular, plural }),
  };
}

const have = (count: number): string => (count === 1 ? "has" : "have");

/** After a deletion. */
export function describeReleased({ reference, count, movable, hasUnseen }: Released, hasSuccessor: boolean): string {
  const { label, plural, counted } = nounsOf(reference);
  const moved = hasSuccessor ? movable : 0;
  return [
    moved > 0 && `${counted(moved)} ${moved === 1 ? "was" : "were"} reassigned.`,
    count > moved && `${counted(count - moved)} now ${have(count - moved)} no ${label}.`,
    hasUnseen && `The ${plural} outside your departments now have no ${label}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** After a restore. */
export function describeRelinked({ reference, linked, moved, skipped }: Relinked): string {
  const { label, counted } = nounsOf(reference);
  return [
    linked > 0 && `${counted(linked)} ${have(linked)} their ${label} again.`,
    moved > 0 && `${linked > 0 ? formatCount(moved) : counted(moved)} ${have(moved)} another ${label} by now.`,
    skipped > 0 && `${counted(skipped)} could not be linked again: that would make a cycle, or is not yours to change.`,
  ]
    .filter(Boolean)
    .join(" ");
}

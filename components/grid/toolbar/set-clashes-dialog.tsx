import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { textOf } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { countOf } from "@/lib/messages/wording";
import { useGrid } from "../state/grid-context";
import type { ClashQuestion } from "./use-set-field";

/** Shows who changed the field while “Set a field” was open, and to what. */
export function SetClashesDialog({ field, clashing, clashes, onAnswer }: ClashQuestion): ReactNode {
  const { resource } = useGrid();
  const locale = useLocale();
  const count = clashing.ids.length;
  return (
    <Dialog
      title={`${field.label} has been changed on ${countOf(count, resource)}`}
      onClose={() => onAnswer(undefined)}
    >
      <p className="leading-5 text-muted">
        That happened after you opened “Set a field”. Nothing of yours is saved yet.
      </p>
      <ul tabIndex={0} aria-label="Their changes" className="min-h-12 divide-y overflow-y-auto leading-5 wrap-anywhere">
        {clashes.map(({ id, name, value, by, at }) => (
          <li key={id} className="py-1.5">
            <p className="line-clamp-3">
              <bdi>{name}</bdi>: <bdi className="font-semibold">{textOf(value, field, locale) || "(empty)"}</bdi>
            </p>
            <p className="text-xs text-muted">
              {by && at ? `${by}, ${locale.instant(at)}` : "A backup has been restored"}
            </p>
          </li>
        ))}
        {count > clashes.length && (
          <li className="py-1.5 text-muted">and {locale.number(count - clashes.length)} more</li>
        )}
      </ul>
      <div className="flex flex-wrap justify-end gap-2">
        <Button onClick={() => onAnswer(undefined)}>Cancel</Button>
        <Button variant="danger" onClick={() => onAnswer("overwrite")}>
          Overwrite
        </Button>
        <Button variant="primary" onClick={() => onAnswer("leave out")}>
          Leave {count === 1 ? "it" : "them"} out
        </Button>
      </div>
    </Dialog>
  );
}

import type { ComponentProps, ReactNode } from "react";
import type { Ticks } from "@/lib/client/use-ticks";

/** Ticks the page's rows, or unticks them if all are ticked. Other pages stay as they are. */
export const togglePage = <Key,>(ticks: Ticks<Key>, page: readonly Key[]): void =>
  ticks.set(page, !page.every(ticks.has));

export function PageTickBox<Key>({
  ticks,
  page,
  ...props
}: ComponentProps<"input"> & { ticks: Ticks<Key>; page: readonly Key[] }): ReactNode {
  const ticked = page.filter(ticks.has).length;
  const isWhole = ticked > 0 && ticked === page.length;
  return (
    <input
      type="checkbox"
      checked={isWhole}
      onChange={() => togglePage(ticks, page)}
      ref={(box) => {
        if (box) box.indeterminate = ticked > 0 && !isWhole;
      }}
      {...props}
    />
  );
}

import type { ReactNode } from "react";
import type { EdiForecast } from "@/lib/contracts/edi";

/** What would come of each order. */
export function ForecastList({ forecast: { items, hasMore } }: { forecast: EdiForecast }): ReactNode {
  return (
    <ul className="flex flex-col gap-1 leading-5 wrap-anywhere">
      {items.map(({ orderNumber, state, error }, at) => (
        <li key={at} className={state === "suspended" ? "text-danger" : state === "delivered" ? "text-success" : ""}>
          {orderNumber && <span className="font-medium">Order {orderNumber}: </span>}
          {state === "repeated" ? "Delivered before, and will be left out." : (error ?? "Ready to be delivered.")}
        </li>
      ))}
      {hasMore && <li className="text-muted">More orders follow.</li>}
    </ul>
  );
}

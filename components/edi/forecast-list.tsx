import type { ReactNode } from "react";
import type { EdiForecast } from "@/lib/contracts/edi";
import { t } from "@/lib/messages/translate";

/** What would come of each order. */
export function ForecastList({ forecast: { items, hasMore } }: { forecast: EdiForecast }): ReactNode {
  return (
    <ul className="flex flex-col gap-1 leading-5 wrap-anywhere">
      {items.map(({ orderNumber, state, error }, at) => (
        <li key={at} className={state === "suspended" ? "text-danger" : state === "delivered" ? "text-success" : ""}>
          {orderNumber && <span className="font-medium">{t("edi-page.forecast.order", { number: orderNumber })} </span>}
          {state === "repeated" ? t("edi-page.forecast.repeated") : (error ?? t("edi-page.forecast.ready"))}
        </li>
      ))}
      {hasMore && <li className="text-muted">{t("edi-page.forecast.more")}</li>}
    </ul>
  );
}

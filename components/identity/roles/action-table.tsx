import { clsx } from "clsx";
import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { actions, type Action, type View } from "@/lib/resources/model/view";
import { flattenViews, viewTree } from "@/lib/resources/views";

/** The View tree down, the actions across. `cell` fills each place where a View offers an action. */
export function ActionTable({
  label,
  cell,
}: {
  label: string;
  cell: (view: View, action: Action) => ReactNode;
}): ReactNode {
  return (
    <div role="region" aria-label={label} tabIndex={0} className="overflow-x-auto rounded-md border">
      <table className="w-full">
        <thead className="bg-panel text-muted max-sm:text-[11px]">
          <tr>
            <th className="h-8 px-2 text-left font-medium">{t("roles-page.permissions.page")}</th>
            {actions.map((action) => (
              <th key={action} scope="col" className="px-0.5 font-medium">
                {t(`roles-page.actions.${action}`)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {flattenViews().map((view) => (
            <tr key={view.path} className="border-t">
              <th
                scope="row"
                className={clsx(
                  "h-8 px-2 text-left font-normal",
                  !viewTree.includes(view) && "pl-6",
                  view.actions.length === 0 && "text-muted",
                )}
              >
                {view.name}
              </th>
              {actions.map((action) => (
                <td key={action} className="text-center">
                  {view.actions.includes(action) && cell(view, action)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

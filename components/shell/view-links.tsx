import { clsx } from "clsx";
import {
  Activity,
  Braces,
  Building2,
  CalendarDays,
  Contact,
  Folder,
  History,
  LayoutDashboard,
  ListPlus,
  Network,
  ShieldCheck,
  Table2,
  Trash2,
  Truck,
  UserCog,
  Users,
  type LucideIcon,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { INTEGRATIONS, type View } from "@/lib/resources/model/view";

export const viewIcons: Record<NonNullable<View["icon"]>, LucideIcon> = {
  people: Users,
  contact: Contact,
  building: Building2,
  account: UserCog,
  shield: ShieldCheck,
  fields: ListPlus,
  history: History,
  trash: Trash2,
  activity: Activity,
  dashboard: LayoutDashboard,
  network: Network,
  truck: Truck,
  calendar: CalendarDays,
  table: Table2,
  folder: Folder,
};

const LINK =
  "flex h-8 items-center gap-2 rounded-md px-2 font-medium text-muted hover:bg-hover aria-[current]:bg-accent-soft aria-[current]:text-accent";

export function ViewLinks({ views, onFollow }: { views: readonly View[]; onFollow: () => void }): ReactNode {
  const pathname = usePathname();
  return (
    <ul className="flex flex-col gap-0.5">
      {views.map(({ name, path, icon, actions, children = [] }) => {
        const Icon = icon && viewIcons[icon];
        return (
          <li key={path}>
            {actions.length === 0 ? (
              <p className="mt-4 mb-1 px-2 text-xs font-medium text-muted">{name}</p>
            ) : (
              <Link
                href={path}
                prefetch={false}
                onClick={onFollow}
                aria-current={`${pathname}/`.startsWith(`${path}/`) ? "page" : undefined}
                className={LINK}
              >
                {Icon && <Icon className="size-4" />}
                {name}
              </Link>
            )}
            {children.length > 0 && <ViewLinks views={children} onFollow={onFollow} />}
            {path === INTEGRATIONS && (
              <a href="/api/docs" target="_blank" className={clsx(LINK, children.length > 0 && "mt-0.5")}>
                <Braces className="size-4" />
                {t("pages.apiReference")}
              </a>
            )}
          </li>
        );
      })}
    </ul>
  );
}

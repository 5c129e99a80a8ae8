import {
  Activity,
  Building2,
  CalendarDays,
  Contact,
  History,
  LayoutDashboard,
  ListPlus,
  Network,
  ShieldCheck,
  Trash2,
  Truck,
  UserCog,
  Users,
  type LucideIcon,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import type { View } from "@/lib/resources/views";

export const viewIcons: Record<NonNullable<View["icon"]>, LucideIcon> = {
  employees: Users,
  persons: Contact,
  departments: Building2,
  users: UserCog,
  roles: ShieldCheck,
  fields: ListPlus,
  history: History,
  trash: Trash2,
  logs: Activity,
  overview: LayoutDashboard,
  orgChart: Network,
  edi: Truck,
  calendar: CalendarDays,
};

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
                className="flex h-8 items-center gap-2 rounded-md px-2 font-medium text-muted hover:bg-hover aria-[current]:bg-accent-soft aria-[current]:text-accent"
              >
                {Icon && <Icon className="size-4" />}
                {name}
              </Link>
            )}
            {children.length > 0 && <ViewLinks views={children} onFollow={onFollow} />}
          </li>
        );
      })}
    </ul>
  );
}

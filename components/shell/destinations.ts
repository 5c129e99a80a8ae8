import { Braces, Download, LogOut, Palette, Plus, Upload, UserRound, type LucideIcon } from "lucide-react";
import { download } from "@/lib/client/download";
import { signOut } from "@/lib/client/session";
import { t } from "@/lib/messages/translate";
import { pathOf } from "@/lib/resources/model/resource";
import type { Action, View } from "@/lib/resources/model/view";
import { resourceNamed } from "@/lib/resources/registry";
import { flattenViews } from "@/lib/resources/views";
import { chooseTheme, themes } from "./theme";
import { viewIcons } from "./view-links";

export interface Destination {
  name: string;
  /** An address, or something to do. */
  target: string | (() => unknown);
  detail?: string | undefined;
  icon?: LucideIcon | undefined;
}

function actionsOn(name: string, allowed: readonly Action[]): Destination[] {
  const resource = resourceNamed(name);
  const [path, one, many] = [pathOf(resource), resource.singular.toLowerCase(), resource.plural.toLowerCase()];
  const all: Partial<Record<Action, Destination>> = {
    create: { name: `Add ${one}`, detail: name === "users" ? "Invite" : undefined, target: `${path}/new`, icon: Plus },
    import: { name: `Import ${many}`, target: `${path}/import`, icon: Upload },
    export: { name: `Export ${many}`, detail: "Excel", target: () => download(`${name}.xlsx`), icon: Download },
  };
  return allowed.flatMap((action) => all[action] ?? []);
}

/** The pages and actions that Ctrl+K offers to this user, by heading. */
export function destinationsOf(views: View[], actions: Record<string, Action[]>): Record<string, Destination[]> {
  return {
    Pages: [
      ...flattenViews(views).flatMap(({ name, path, icon }) =>
        icon ? { name, target: path, icon: viewIcons[icon] } : [],
      ),
      { name: "Your account", detail: "Password, second factor, API keys", target: "/account", icon: UserRound },
      { name: t("pages.apiReference"), detail: "Try the API", target: () => open("/api/docs"), icon: Braces },
    ],
    Actions: [
      ...Object.entries(actions).flatMap(([name, allowed]) => actionsOn(name, allowed)),
      ...Object.entries(themes).map(([theme, label]) => ({
        name: `Colours: ${label.toLowerCase()}`,
        detail: "Theme",
        target: () => chooseTheme(theme),
        icon: Palette,
      })),
      { name: "Sign out", target: () => signOut(), icon: LogOut },
    ],
  };
}

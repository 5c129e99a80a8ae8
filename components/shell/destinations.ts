import { Braces, Download, LogOut, Palette, Plus, Upload, UserRound, type LucideIcon } from "lucide-react";
import { download } from "@/lib/client/download";
import { signOut } from "@/lib/client/session";
import { t } from "@/lib/messages/translate";
import { nounsOf, pathOf } from "@/lib/resources/model/resource";
import type { Action, View } from "@/lib/resources/model/view";
import { resourceNamed } from "@/lib/resources/registry";
import { flattenViews } from "@/lib/resources/views";
import { chooseTheme, themes } from "./theme";
import { viewIcons } from "./view-links";

/** It leads to an address, or is something to do. */
export type Destination = { name: string; detail?: string | undefined; icon?: LucideIcon | undefined } & (
  { target: string } | { target: () => unknown; key: string }
);

function actionsOn(name: string, allowed: readonly Action[]): Destination[] {
  const resource = resourceNamed(name);
  const [path, nouns] = [pathOf(resource), nounsOf(resource)];
  const all: Partial<Record<Action, Destination>> = {
    create: {
      name: t("shell.destinations.add", nouns),
      detail: name === "users" ? t("shell.destinations.invite") : undefined,
      target: `${path}/new`,
      icon: Plus,
    },
    import: { name: t("shell.destinations.import", nouns), target: `${path}/import`, icon: Upload },
    export: {
      key: `export ${name}`,
      name: t("shell.destinations.export", nouns),
      detail: t("shell.destinations.excel"),
      target: () => download(`${name}.xlsx`),
      icon: Download,
    },
  };
  return allowed.flatMap((action) => all[action] ?? []);
}

/** The pages and actions that Ctrl+K offers to this user, by heading. */
export function destinationsOf(views: View[], actions: Record<string, Action[]>): [string, Destination[]][] {
  const pages: Destination[] = [
    ...flattenViews(views).flatMap(({ name, path, icon }) =>
      icon ? { name, target: path, icon: viewIcons[icon] } : [],
    ),
    {
      name: t("shell.destinations.account"),
      detail: t("shell.destinations.accountDetail"),
      target: "/account",
      icon: UserRound,
    },
    {
      key: "api",
      name: t("pages.apiReference"),
      detail: t("shell.destinations.apiDetail"),
      target: () => open("/api/docs"),
      icon: Braces,
    },
  ];
  const commands: Destination[] = [
    ...Object.entries(actions).flatMap(([name, allowed]) => actionsOn(name, allowed)),
    ...themes.map((theme) => ({
      key: `theme ${theme}`,
      name: t(`shell.colours.${theme}`),
      detail: t("shell.destinations.theme"),
      target: () => chooseTheme(theme),
      icon: Palette,
    })),
    { key: "sign out", name: t("shell.user.signOut"), target: () => signOut(), icon: LogOut },
  ];
  return [
    [t("shell.destinations.pages"), pages],
    [t("shell.destinations.actions"), commands],
  ];
}

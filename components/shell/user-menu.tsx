import { ChevronsUpDown, CircleUser, LogOut, MonitorOff } from "lucide-react";
import { useState, type ReactNode } from "react";
import { signOut } from "@/lib/client/session";
import { t } from "@/lib/messages/translate";
import { Avatar } from "../ui/avatar";
import {
  Menu,
  MenuChoice,
  MenuChoices,
  MenuContent,
  MenuItem,
  MenuLabel,
  MenuLink,
  MenuSeparator,
  MenuTrigger,
} from "../ui/menu";
import { chooseTheme, currentTheme, themes } from "./theme";

export function UserMenu({ name, emailAddress }: { name: string; emailAddress: string | null }): ReactNode {
  const [theme, setTheme] = useState<string>();
  return (
    <Menu modal={false} onOpenChange={() => setTheme(currentTheme())}>
      <MenuTrigger className="flex h-9 cursor-pointer items-center gap-2 rounded-md px-1.5 font-medium hover:bg-hover">
        <Avatar name={name} />
        <span className="flex-1 truncate text-left">{name}</span>
        <ChevronsUpDown className="size-4 text-muted" />
      </MenuTrigger>
      <MenuContent align="start">
        <MenuLabel>{t("shell.user.colours")}</MenuLabel>
        <MenuChoices value={theme} onValueChange={chooseTheme}>
          {themes.map((value) => (
            <MenuChoice key={value} value={value}>
              {t(`shell.themes.${value}`)}
            </MenuChoice>
          ))}
        </MenuChoices>
        <MenuSeparator />
        <MenuLabel>{emailAddress}</MenuLabel>
        <MenuLink icon={CircleUser} href="/account">
          {t("shell.user.account")}
        </MenuLink>
        <MenuItem icon={LogOut} onSelect={() => signOut()}>
          {t("shell.user.signOut")}
        </MenuItem>
        <MenuItem icon={MonitorOff} onSelect={() => signOut({ everywhere: true })}>
          {t("shell.user.signOutEverywhere")}
        </MenuItem>
      </MenuContent>
    </Menu>
  );
}

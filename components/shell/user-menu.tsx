import { ChevronsUpDown, CircleUser, LogOut, MonitorOff } from "lucide-react";
import { useState, type ReactNode } from "react";
import { signOut } from "@/lib/client/session";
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
        <MenuLabel>Colours</MenuLabel>
        <MenuChoices value={theme} onValueChange={chooseTheme}>
          {Object.entries(themes).map(([value, label]) => (
            <MenuChoice key={value} value={value}>
              {label}
            </MenuChoice>
          ))}
        </MenuChoices>
        <MenuSeparator />
        <MenuLabel>{emailAddress}</MenuLabel>
        <MenuLink icon={CircleUser} href="/account">
          Account
        </MenuLink>
        <MenuItem icon={LogOut} onSelect={() => signOut()}>
          Sign out
        </MenuItem>
        <MenuItem icon={MonitorOff} onSelect={() => signOut({ everywhere: true })}>
          Sign out everywhere
        </MenuItem>
      </MenuContent>
    </Menu>
  );
}

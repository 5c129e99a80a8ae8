import { Check, ChevronDown, ChevronRight, type LucideIcon } from "lucide-react";
import Link from "next/link";
import { DropdownMenu } from "radix-ui";
import { useState, type ComponentProps, type ReactNode } from "react";
import { useOverlayContainer } from "./dialog";

export const { Root: Menu, Trigger: MenuTrigger, RadioGroup: MenuChoices } = DropdownMenu;

export function MenuContent(props: ComponentProps<typeof DropdownMenu.Content>): ReactNode {
  return (
    <DropdownMenu.Portal container={useOverlayContainer()}>
      <DropdownMenu.Content
        align="end"
        sideOffset={4}
        collisionPadding={8}
        className="floating max-h-(--radix-dropdown-menu-content-available-height) min-w-48 overflow-y-auto p-1"
        {...props}
      />
    </DropdownMenu.Portal>
  );
}

export function MenuItem({
  icon: Icon,
  children,
  ...props
}: ComponentProps<typeof DropdownMenu.Item> & { icon: LucideIcon }): ReactNode {
  return (
    <DropdownMenu.Item className="option data-disabled:opacity-50" {...props}>
      <Icon className="size-4 text-muted" />
      {children}
    </DropdownMenu.Item>
  );
}

/** Further items, which unfold in place: a narrow window has no room for a menu beside the menu. */
export function MenuMore({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  function toggle(event: Event): void {
    event.preventDefault();
    setOpen(!isOpen);
  }
  return (
    <>
      <MenuItem icon={isOpen ? ChevronDown : ChevronRight} aria-expanded={isOpen} onSelect={toggle}>
        {label}
      </MenuItem>
      {isOpen && (
        <DropdownMenu.Group aria-label={label} className="pl-3">
          {children}
        </DropdownMenu.Group>
      )}
    </>
  );
}

export function MenuLink({
  icon: Icon,
  href,
  children,
}: {
  icon: LucideIcon;
  href: string;
  children: ReactNode;
}): ReactNode {
  return (
    <DropdownMenu.Item asChild className="option">
      <Link href={href} prefetch={false}>
        <Icon className="size-4 text-muted" />
        {children}
      </Link>
    </DropdownMenu.Item>
  );
}

function Tick(): ReactNode {
  return (
    <span className="size-4">
      <DropdownMenu.ItemIndicator>
        <Check className="size-4 text-accent" />
      </DropdownMenu.ItemIndicator>
    </span>
  );
}

/** The menu stays open, so that several can be switched. */
export function MenuSwitch({ children, ...props }: ComponentProps<typeof DropdownMenu.CheckboxItem>): ReactNode {
  return (
    <DropdownMenu.CheckboxItem
      className="option data-disabled:opacity-50"
      onSelect={(event) => event.preventDefault()}
      {...props}
    >
      <Tick />
      {children}
    </DropdownMenu.CheckboxItem>
  );
}

export function MenuChoice({ children, ...props }: ComponentProps<typeof DropdownMenu.RadioItem>): ReactNode {
  return (
    <DropdownMenu.RadioItem className="option" {...props}>
      <Tick />
      {children}
    </DropdownMenu.RadioItem>
  );
}

export const MenuSeparator = (): ReactNode => <DropdownMenu.Separator className="-mx-1 my-1 border-t" />;

export const MenuLabel = ({ children }: { children: ReactNode }): ReactNode => (
  <DropdownMenu.Label className="truncate px-2 py-1 text-xs text-muted">{children}</DropdownMenu.Label>
);

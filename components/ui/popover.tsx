import { clsx } from "clsx";
import { Popover as Radix } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";
import { useOverlayContainer } from "./dialog";

export const { Root: Popover, Trigger: PopoverTrigger, Anchor: PopoverAnchor } = Radix;

export function PopoverContent({ className, ...props }: ComponentProps<typeof Radix.Content>): ReactNode {
  return (
    <Radix.Portal container={useOverlayContainer()}>
      <Radix.Content
        align="start"
        sideOffset={4}
        collisionPadding={8}
        className={clsx("floating", className)}
        {...props}
      />
    </Radix.Portal>
  );
}

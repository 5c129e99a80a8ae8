import { clsx } from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { createContext, use, useState, type ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { Button } from "./button";

const DialogElement = createContext<HTMLElement | null>(null);

/**
 * Where a popover or a menu is put: in the dialog that it belongs to, if any. A dialog takes the focus back from anything
 * outside itself, and hides that from screen readers.
 */
export const useOverlayContainer = (): HTMLElement | undefined => use(DialogElement) ?? undefined;

/**
 * It is open for as long as it is rendered, and gives the focus back to where it was. It asks before it closes
 * on a form that is marked `data-unsaved`, and a click beside it does not throw away what is marked `data-shown-once`.
 */
export function Dialog({
  title,
  isWide,
  onClose,
  children,
}: {
  title: string;
  /** For two columns. */
  isWide?: boolean;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const [opener] = useState(() => document.activeElement);
  const [content, setContent] = useState<HTMLElement | null>(null);
  function close(): void {
    if (!content?.querySelector('[data-unsaved="true"]') || confirm(t("form.closeUnsaved"))) onClose();
  }
  return (
    <Radix.Root open onOpenChange={close}>
      <Radix.Portal>
        {/* Not Radix's overlay, whose scroll lock adds a style that the content security policy forbids. */}
        <div className="fixed inset-0 z-50 bg-[rgb(0_0_0/0.4)]" />
        <Radix.Content
          ref={setContent}
          aria-describedby={undefined}
          onInteractOutside={(event) => content?.querySelector("[data-shown-once]") && event.preventDefault()}
          // React passes events up through a portal, so the form of the page behind would be sent too.
          onSubmit={(event) => event.stopPropagation()}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          className={clsx(
            "floating fixed inset-x-4 top-[10vh] mx-auto flex max-h-[80vh] flex-col gap-3 overflow-y-auto p-5",
            isWide ? "max-w-2xl" : "max-w-md",
          )}
        >
          <Radix.Title className="pr-8 text-base font-semibold wrap-anywhere">{title}</Radix.Title>
          <DialogElement value={content}>{children}</DialogElement>
          <Radix.Close asChild>
            <Button variant="quiet" square aria-label={t("common.close")} className="absolute top-3.5 right-3.5">
              <X />
            </Button>
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

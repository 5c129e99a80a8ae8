import { clsx } from "clsx";
import { ChevronsUpDown } from "lucide-react";
import { useEffect, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { ReferenceField } from "@/lib/resources/model/field";
import type { Reference } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { Popover, PopoverContent, PopoverTrigger } from "../ui/popover";
import { findSought, isSought, type Sought } from "./candidates";
import { ReferencePicker } from "./reference-picker";
import { characterOf } from "./typed-character";

type Props = Omit<ComponentProps<"button">, "value" | "onChange"> & {
  id: string;
  field: ReferenceField;
  /** The chosen record's id, or the empty string. */
  value: string;
  /** A record whose name is known without asking. */
  known: Reference | undefined;
  onChange: (id: number | "") => void;
};

/** A typed name that is being looked up, or with `fault`, that has turned out to name no one. */
interface Open {
  sought: Sought;
  fault?: string;
}

const buttonWith = (id: string): HTMLButtonElement | null => document.querySelector(`button#${CSS.escape(id)}`);

/** Keeps the form from being sent without a name that was typed. One that is only late sends it when it is there. */
function useHeldSubmit(id: string, open: Open | undefined): void {
  const isWanted = useRef(false);
  useEffect(() => {
    const button = buttonWith(id);
    if (isWanted.current && open?.fault) button?.focus();
    if (isWanted.current && !open) button?.form?.requestSubmit();
    isWanted.current = false;
    if (!open) return;
    function hold(event: Event): void {
      event.preventDefault();
      event.stopPropagation();
      if (open?.fault) button?.focus();
      else isWanted.current = true;
    }
    button?.form?.addEventListener("submit", hold);
    return () => button?.form?.removeEventListener("submit", hold);
  }, [id, open]);
}

/** Shows a reference by name, and opens the picker on a click or on typing. */
export function ReferenceInput({ field, value, known, onChange, className, ...props }: Props): ReactNode {
  const [search, setSearch] = useState<string>();
  const [picked, setPicked] = useState<Reference | null>(null);
  const [open, setOpen] = useState<Open>();
  const latest = useRef<Reference | null>(null);
  const isPicking = useRef(false);
  const chosen = [picked ?? undefined, known].find((reference) => String(reference?.id) === value);
  const shown = open?.sought ?? chosen;
  useHeldSubmit(props.id, open);
  useLeaveWarning(!!open?.fault);

  function show(typed: string | undefined): void {
    isPicking.current = typed !== undefined;
    setSearch(typed);
  }

  function choose(choice: Reference | null): void {
    latest.current = choice;
    if (!isSought(choice)) {
      setPicked(choice);
      onChange(choice?.id ?? "");
      return setOpen(undefined);
    }
    setOpen({ sought: choice });
    findSought(resourceNamed(field.target), choice).then(
      (found) => latest.current === choice && choose(found),
      (error: unknown) => latest.current === choice && setOpen({ sought: choice, fault: messageOf(error) }),
    );
  }

  /** At once, so that the next key finds the focus back in the form. */
  function close(): void {
    flushSync(() => show(undefined));
    buttonWith(props.id)?.focus();
  }

  function openOnTyping(event: KeyboardEvent): void {
    const typed = event.key === "ArrowDown" ? "" : characterOf(event.nativeEvent);
    if (typed === undefined || typed === " ") return;
    if (event.key !== "Dead") event.preventDefault();
    flushSync(() => show(typed));
  }

  return (
    <Popover open={search !== undefined} onOpenChange={(isOpen) => show(isOpen ? "" : undefined)}>
      <PopoverTrigger
        role="combobox"
        onKeyDown={openOnTyping}
        className={clsx(className, "flex items-center gap-2 text-left")}
        {...props}
        {...(open?.fault && { "aria-invalid": true })}
      >
        <span className={clsx("flex-1 truncate", !shown && "text-muted")}>{shown?.name ?? t("form.none")}</span>
        <ChevronsUpDown className="size-4 text-muted" />
      </PopoverTrigger>
      {open?.fault && (
        <span role="alert" className="text-danger">
          {open.fault}
        </span>
      )}
      <PopoverContent
        aria-label={field.label}
        className="w-(--radix-popover-trigger-width) min-w-64"
        onOpenAutoFocus={(event) => event.preventDefault()}
        onCloseAutoFocus={(event) => event.preventDefault()}
        // A click elsewhere takes what was typed, as Tab does.
        onPointerDownOutside={() => document.activeElement instanceof HTMLElement && document.activeElement.blur()}
        onEscapeKeyDown={(event) => {
          event.preventDefault();
          close();
        }}
      >
        <ReferencePicker
          field={field}
          firstSearch={search}
          current={chosen}
          onPick={(reference) => {
            choose(reference);
            close();
          }}
          onLeave={(choice, event) => {
            if (!isPicking.current) return;
            // When another window is chosen, the input stays the active one.
            if (!("key" in event)) return document.activeElement === event.target ? undefined : choose(choice);
            // Tab goes on from the button, to the next field.
            if (event.key === "Enter") event.preventDefault();
            choose(choice);
            close();
          }}
        />
      </PopoverContent>
    </Popover>
  );
}

import { Search } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useShortcut } from "@/lib/client/use-shortcut";
import { FinderDialog, type FinderProps } from "./finder-dialog";

export function Finder(props: Omit<FinderProps, "onClose">): ReactNode {
  const [isOpen, setOpen] = useState(false);
  useShortcut("k", () => setOpen(true), { withCommand: true, whileTyping: true });
  return (
    <>
      <button
        type="button"
        onClick={() => setOpen(true)}
        className="control mb-1 flex shrink-0 cursor-pointer items-center gap-2 border-line px-2 text-muted"
      >
        <Search className="size-4" />
        Find
        <kbd className="ml-auto font-sans text-xs max-md:hidden">Ctrl K</kbd>
      </button>
      {isOpen && <FinderDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

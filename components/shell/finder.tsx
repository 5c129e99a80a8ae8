import { Search } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useShortcut } from "@/lib/client/use-shortcut";
import { t } from "@/lib/messages/translate";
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
        {t("shell.finder.title")}
        <kbd className="ml-auto font-sans text-xs max-md:hidden">{t("shell.keys.find")}</kbd>
      </button>
      {isOpen && <FinderDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

import { Copy } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { toast } from "sonner";
import { t } from "@/lib/messages/translate";
import { Button } from "./button";

/** A secret that the server will not give again, with a way to copy it. */
export function ShownOnce({
  label,
  secret,
  children,
}: {
  label: string;
  secret: string;
  children: ReactNode;
}): ReactNode {
  const text = useRef<HTMLOutputElement>(null);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(secret);
      toast(t("shell.secret.copied"));
    } catch {
      // Browsers offer the clipboard only over HTTPS and on loopback.
      if (text.current) getSelection()?.selectAllChildren(text.current);
      toast(t("shell.secret.copyByHand"));
    }
  }
  return (
    <div data-shown-once className="flex flex-col gap-2 rounded-lg bg-accent-soft p-3">
      <p className="leading-5">{children}</p>
      <div className="flex items-start gap-2">
        <output
          ref={text}
          aria-label={label}
          className="min-w-0 flex-1 rounded-md border bg-surface px-2.5 py-1.5 font-mono leading-5 break-all whitespace-pre-line select-all"
        >
          {secret}
        </output>
        <Button onClick={() => void copy()}>
          <Copy />
          {t("shell.secret.copy")}
        </Button>
      </div>
    </div>
  );
}

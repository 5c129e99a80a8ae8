import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/client/api";

export function UnconfirmedEmail({ sendsMail }: { sendsMail: boolean }): ReactNode {
  const { mutate, isPending } = useMutation({
    mutationFn: () => api("POST", "me/confirmation"),
    onSuccess: () => toast("The link has been mailed."),
    onError: ({ message }) => toast.error(message),
  });
  const send = (
    <Button aria-busy={isPending} onClick={() => isPending || mutate()}>
      Mail me a link
    </Button>
  );
  return (
    <Notice tone="warning" actions={sendsMail && send}>
      Your email is not confirmed yet. {sendsMail ? "A mailed link confirms it." : "An administrator can confirm it."}
    </Notice>
  );
}

"use client";

import { ListPlus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import type { StandardFieldsReport } from "@/lib/contracts/standard-fields";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { someOf } from "@/lib/messages/wording";
import { Button } from "../ui/button";

export function StandardFieldsButton(): ReactNode {
  const announce = useUndoToast();
  const [isBusy, setBusy] = useState(false);

  async function add(): Promise<void> {
    setBusy(true);
    try {
      const { data, changeSetId } = await api<StandardFieldsReport>("POST", "custom-fields/standard");
      const args = { added: someOf(data.added.map(({ label }) => label)), skipped: data.skipped.length };
      if (data.added.length > 0) announce(t("custom-field-page.standard.added", args), changeSetId);
      else toast(t("custom-field-page.standard.noneMissing"));
    } catch (error) {
      toast.error(t("custom-field-page.standard.failed", { reason: messageOf(error) }));
    } finally {
      setBusy(false);
    }
  }

  return (
    <Button aria-busy={isBusy} onClick={() => isBusy || void add()}>
      {!isBusy && <ListPlus />}
      {t("custom-field-page.standard.add")}
    </Button>
  );
}

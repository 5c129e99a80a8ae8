"use client";

import { CloudAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { t } from "@/lib/messages/translate";

export default function PageFailed({ error: { digest } }: { error: { digest?: string } }): ReactNode {
  return (
    <main className="flex h-dvh">
      <EmptyState
        icon={CloudAlert}
        title={t("shell.failed.page")}
        text={digest ? t("shell.failed.causeUnder", { digest }) : t("shell.failed.cause")}
      >
        <Button onClick={() => location.reload()}>{t("common.retry")}</Button>
      </EmptyState>
    </main>
  );
}

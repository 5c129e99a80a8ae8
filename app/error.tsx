"use client";

import { CloudAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function PageFailed({ error: { digest } }: { error: { digest?: string } }): ReactNode {
  return (
    <main className="flex h-dvh">
      <EmptyState
        icon={CloudAlert}
        title="This page could not be loaded"
        text={`The server’s log has the cause${digest ? `, under ${digest}` : ""}.`}
      >
        <Button onClick={() => location.reload()}>Retry</Button>
      </EmptyState>
    </main>
  );
}

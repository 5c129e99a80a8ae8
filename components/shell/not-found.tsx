"use client";

import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { useDeadEnd } from "./way-back";

export function NotFound(): ReactNode {
  useDeadEnd(true);
  return (
    <EmptyState
      icon={SearchX}
      title="Nothing is at this address"
      text="It may have been deleted, or the link is wrong."
    >
      <ButtonLink href="/">Go to the start</ButtonLink>
    </EmptyState>
  );
}

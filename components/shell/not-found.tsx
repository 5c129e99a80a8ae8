"use client";

import { useQuery } from "@tanstack/react-query";
import { SearchX } from "lucide-react";
import { use, type ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { AskAgain } from "./current-page";
import { useDeadEnd } from "./way-back";

export function NotFound(): ReactNode {
  useDeadEnd(true);
  // An undo has every query read again, and may have brought this page's record back.
  const askAgain = use(AskAgain);
  useQuery({
    queryKey: ["not-found"],
    queryFn: () => (askAgain(), null),
    initialData: null,
    staleTime: Infinity,
    gcTime: 0,
  });
  return (
    <EmptyState icon={SearchX} title={t("shell.notFound.title")} text={t("shell.notFound.text")}>
      <ButtonLink href="/">{t("shell.notFound.toStart")}</ButtonLink>
    </EmptyState>
  );
}

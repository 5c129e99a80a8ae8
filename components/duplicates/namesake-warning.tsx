"use client";

import { useQuery } from "@tanstack/react-query";
import { TriangleAlert } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { api } from "@/lib/client/api";
import type { Namesakes } from "@/lib/contracts/duplicates";
import { t } from "@/lib/messages/translate";
import { nounsOf, pathOf } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { limits } from "@/lib/resources/values/limits";

/** Longer than a search waits: half a name is someone else's, and a warning about them would only distract. */
const PAUSE_MS = 400;

/** Names the records that have the name in the form around it. It never stops a save, and is silent if it cannot ask. */
export function NamesakeWarning({ resourceName }: { resourceName: string }): ReactNode {
  const resource = resourceNamed(resourceName);
  const typed = useWatch<Record<string, string>, string[]>({ name: [...resource.title] })
    .join(" ")
    .trim();
  const [name, setName] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setName(typed), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const path = `${resourceName}/namesakes?${new URLSearchParams({ name }).toString()}`;
  const { data } = useQuery({
    queryKey: ["namesakes", resourceName, name],
    queryFn: async ({ signal }) => (await api<Namesakes>("GET", path, { signal })).data,
    // Once for each name, or the record that has just been added would be its own namesake.
    enabled: ({ state }) => state.data === undefined && name !== "" && name.length <= limits.shortText,
    gcTime: 0,
  });
  return (
    <div aria-live="polite" className="flex gap-1.5 empty:hidden">
      {data && data.total > 0 && (
        <>
          <TriangleAlert className="mt-0.5 size-3.5 shrink-0 text-warning" />
          <div className="min-w-0 wrap-anywhere">
            <p className="text-warning">
              {t("duplicates.namesakes.warning", { ...nounsOf(resource), count: data.total })}
            </p>
            <ul>
              {data.items.map(({ id, name, subtitle }) => (
                <li key={id} className="py-1">
                  <a href={`${pathOf(resource)}/${id}`} target="_blank" rel="noreferrer" className="link">
                    {subtitle ? t("duplicates.namesakes.described", { name, subtitle }) : name}
                    <span className="sr-only"> {t("duplicates.namesakes.newTab")}</span>
                  </a>
                </li>
              ))}
            </ul>
          </div>
        </>
      )}
    </div>
  );
}

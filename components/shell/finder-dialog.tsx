import { useQueries } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import { mayLeave } from "@/lib/client/use-leave-warning";
import { byFit, fitOf, type Fit } from "@/lib/contracts/candidates";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { pathOf } from "@/lib/resources/model/resource";
import type { Action, View } from "@/lib/resources/model/view";
import { resourceNamed } from "@/lib/resources/registry";
import { limits } from "@/lib/resources/values/limits";
import { candidatesQuery } from "../form/candidates";
import { Avatar } from "../ui/avatar";
import { Dialog } from "../ui/dialog";
import { highlightAt, SearchList } from "../ui/search-list";
import { destinationsOf, type Destination } from "./destinations";

export interface FinderProps {
  views: View[];
  actions: Record<string, Action[]>;
  onGo: () => void;
  onClose: () => void;
}

type Found = Destination & { group: string; fit: Fit };

interface Typing {
  search: string;
  steps: number;
  /** What the arrows have reached stays highlighted when records arrive above it. */
  pinned?: string | undefined;
  isConfirmed?: boolean;
}

const SEARCHED = ["employees", "persons", "departments"];
const MOST_OF_A_KIND = 6;

const keyOf = (one: Destination): string => ("key" in one ? one.key : one.target);

/** Each kind is a group, and the group with the best fit comes first. Pages and actions win a tie. */
function inOrder(groups: Found[][]): Found[] {
  return groups
    .map((group) => group.toSorted(byFit))
    .sort(([one], [other]) => byFit(one ?? { fit: "other" }, other ?? { fit: "other" }))
    .flat();
}

export function FinderDialog(props: FinderProps): ReactNode {
  const [typing, setTyping] = useState<Typing>({ search: "", steps: 0 });
  const [searched, setSearched] = useState("");
  const [router, searchAtPause] = [useRouter(), useDebouncedCall(setSearched)];
  const search = typing.search.trim();
  const kinds = SEARCHED.filter((name) => props.actions[name]).map((name) => resourceNamed(name));
  const results = useQueries({
    queries: kinds.map((resource) => ({
      ...candidatesQuery(resource, searched, MOST_OF_A_KIND),
      enabled: searched !== "",
    })),
  });
  const isSearching = search !== "" && (search !== searched || results.some(({ isPending }) => isPending));
  const found = inOrder([
    ...destinationsOf(props.views, props.actions).map(([group, all]) =>
      all.flatMap((one): Found[] => {
        const fit = fitOf(one.name, search) ?? (fitOf(`${one.name} ${one.detail ?? ""}`, search) && "other");
        return fit ? [{ ...one, group, fit }] : [];
      }),
    ),
    // Enter must not open what an earlier search found.
    ...kinds.map((resource, at) =>
      (isSearching || search === "" ? [] : (results[at]?.data?.items ?? [])).map(({ id, name, subtitle, fit }) => ({
        name,
        fit,
        group: resource.plural,
        detail: subtitle ?? undefined,
        target: `${pathOf(resource)}/${id}`,
      })),
    ),
  ]);
  const pinnedAt = found.findIndex((one) => keyOf(one) === typing.pinned);
  const steps = pinnedAt < 0 ? typing.steps : pinnedAt;
  const highlighted = found[highlightAt(found, 0, steps)];

  async function go({ target }: Destination): Promise<void> {
    props.onClose();
    if (typeof target === "string" && !mayLeave()) return;
    props.onGo();
    if (typeof target === "string") return router.push(target);
    try {
      await target();
    } catch (error) {
      toast.error(messageOf(error));
    }
  }

  // Enter waits for the records, unless none of them could come before what is highlighted.
  const isSettled = !isSearching || pinnedAt >= 0 || (steps === 0 && highlighted?.fit === "exact");
  const isDecided = typing.isConfirmed && isSettled && !!highlighted;
  const goToHighlighted = useEffectEvent(() => highlighted && void go(highlighted));
  useEffect(() => {
    if (isDecided) goToHighlighted();
  }, [isDecided]);

  return (
    <Dialog title={t("shell.finder.title")} onClose={props.onClose}>
      <SearchList
        label={t("shell.finder.title")}
        listLabel={t("shell.finder.found")}
        maxLength={limits.shortText}
        placeholder={t("shell.finder.placeholder")}
        className="control mb-1 w-full"
        search={typing.search}
        start={0}
        {...{ steps, isSearching }}
        onSteps={(to) => setTyping({ search: typing.search, steps: to, pinned: found[to] && keyOf(found[to]) })}
        onSearch={(text) => {
          setTyping({ search: text, steps: 0 });
          searchAtPause(text.trim());
        }}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          setTyping({ ...typing, isConfirmed: true });
          setSearched(search);
        }}
        options={found.map((one) => ({
          key: keyOf(one),
          group: one.group,
          pick: () => void go(one),
          content: (
            <>
              {one.icon ? <one.icon className="mx-0.5 size-4 text-muted" /> : <Avatar name={one.name} />}
              <span className="max-w-[70%] shrink-0 truncate">{one.name}</span>
              <span className="ml-auto truncate text-xs text-muted">{one.detail}</span>
            </>
          ),
        }))}
        status={
          results.find(({ error }) => error)?.error?.message ??
          (found.length === 0 && (isSearching ? t("shell.finder.searching") : t("shell.finder.noMatch")))
        }
      />
    </Dialog>
  );
}

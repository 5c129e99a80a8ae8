import { useQueries } from "@tanstack/react-query";
import { Command } from "cmdk";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import { messageOf } from "@/lib/resources/problem";
import { resourceNamed } from "@/lib/resources/registry";
import { pathOf } from "@/lib/resources/resource";
import type { Action, View } from "@/lib/resources/views";
import { candidatesIn, candidatesQuery } from "../form/use-candidates";
import { Avatar } from "../ui/avatar";
import { Dialog } from "../ui/dialog";
import { destinationsOf, type Destination } from "./destinations";

export interface FinderProps {
  views: View[];
  actions: Record<string, Action[]>;
  onGo: () => void;
  onClose: () => void;
}

const SEARCHED = ["employees", "persons", "departments"];
const MOST_OF_A_KIND = 6;

const keyOf = ({ name, target }: Destination): string => (typeof target === "string" ? target : name);

export function FinderDialog(props: FinderProps): ReactNode {
  const [[search, setSearch], [searched, setSearched]] = [useState(""), useState("")];
  const [highlighted, highlight] = useState("");
  const [router, searchAtPause] = [useRouter(), useDebouncedCall(setSearched)];
  const kinds = SEARCHED.filter((name) => props.actions[name]).map((name) => resourceNamed(name));
  const results = useQueries({
    queries: kinds.map((resource) => ({
      ...candidatesQuery(resource, searched, MOST_OF_A_KIND),
      enabled: searched !== "",
    })),
  });
  const words = search.toLowerCase().split(/\s+/);
  const groups = [
    ...Object.entries(destinationsOf(props.views, props.actions)).map(([heading, all]) => ({
      heading,
      found: all.filter(({ name, detail = "" }) =>
        words.every((word) => `${name} ${detail}`.toLowerCase().includes(word)),
      ),
    })),
    ...kinds.map((resource, at) => ({
      heading: resource.plural,
      // Enter must not open what an earlier search found.
      found: candidatesIn(resource, search.trim() === searched ? results[at]?.data : undefined).map(
        ({ id, name, subtitle }): Destination => ({ name, detail: subtitle, target: `${pathOf(resource)}/${id}` }),
      ),
    })),
  ].filter(({ found }) => found.length > 0);
  const keys = groups.flatMap(({ found }) => found.map(keyOf));
  const isSearching = search.trim() !== searched || results.some(({ isFetching }) => isFetching);

  async function go({ target }: Destination): Promise<void> {
    props.onGo();
    props.onClose();
    if (typeof target === "string") return router.push(target);
    try {
      await target();
    } catch (error) {
      toast.error(messageOf(error));
    }
  }

  return (
    <Dialog title="Find" onClose={props.onClose}>
      <Command
        label="Find"
        shouldFilter={false}
        vimBindings={false}
        value={keys.includes(highlighted) ? highlighted : keys[0]}
        onValueChange={highlight}
      >
        <Command.Input
          autoFocus
          maxLength={200}
          placeholder="A page, an action or a person"
          className="control w-full"
          value={search}
          onValueChange={(text) => {
            setSearch(text);
            searchAtPause(text.trim());
          }}
        />
        <Command.List label="Found" className="-mx-2 mt-2 max-h-80 overflow-y-auto">
          {groups.map(({ heading, found }) => (
            <Command.Group
              key={heading}
              heading={<p className="px-2 pt-2 pb-1 text-xs font-medium text-muted">{heading}</p>}
            >
              {found.map(({ icon: Icon, ...one }) => (
                <Command.Item key={keyOf(one)} value={keyOf(one)} onSelect={() => void go(one)} className="option">
                  {Icon ? <Icon className="mx-0.5 size-4 text-muted" /> : <Avatar name={one.name} />}
                  <span className="max-w-[70%] shrink-0 truncate">{one.name}</span>
                  <span className="ml-auto truncate text-xs text-muted">{one.detail}</span>
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
        <p role="status" className="pt-2 text-muted empty:hidden">
          {results.find(({ error }) => error)?.error?.message ??
            (keys.length === 0 && (isSearching ? "Searching…" : "Nothing matches."))}
        </p>
      </Command>
    </Dialog>
  );
}

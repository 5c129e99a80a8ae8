import { useQueries } from "@tanstack/react-query";
import { Command } from "cmdk";
import { Plus, Upload, UserRound, type LucideIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import { resourceNamed } from "@/lib/resources/registry";
import { pathOf } from "@/lib/resources/resource";
import { flattenViews, type Action, type View } from "@/lib/resources/views";
import { candidatesIn, candidatesQuery } from "../form/use-candidates";
import { Avatar } from "../ui/avatar";
import { Dialog } from "../ui/dialog";
import { viewIcons } from "./view-links";

export interface FinderProps {
  views: View[];
  actions: Record<string, Action[]>;
  onGo: () => void;
  onClose: () => void;
}

interface Destination {
  href: string;
  name: string;
  detail?: string | undefined;
  icon?: LucideIcon | undefined;
}

const SEARCHED = ["employees", "persons", "departments"];
const MOST_OF_A_KIND = 6;

function placesOf({ views, actions }: FinderProps): Record<string, Destination[]> {
  const pages = flattenViews(views).flatMap(({ name, path, icon }) =>
    icon ? { name, href: path, icon: viewIcons[icon] } : [],
  );
  const deeds = Object.entries(actions).flatMap(([name, allowed]) => {
    const resource = resourceNamed(name);
    return [
      allowed.includes("create")
        ? { name: `Add ${resource.singular.toLowerCase()}`, href: `${pathOf(resource)}/new`, icon: Plus }
        : [],
      allowed.includes("import")
        ? { name: `Import ${resource.plural.toLowerCase()}`, href: `${pathOf(resource)}/import`, icon: Upload }
        : [],
    ].flat();
  });
  return { Pages: [...pages, { name: "Your account", href: "/account", icon: UserRound }], Actions: deeds };
}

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
    ...Object.entries(placesOf(props)).map(([heading, all]) => ({
      heading,
      found: all.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word))),
    })),
    ...kinds.map((resource, at) => ({
      heading: resource.plural,
      // Enter must not open what an earlier search found.
      found: candidatesIn(resource, search.trim() === searched ? results[at]?.data : undefined).map(
        ({ id, name, subtitle }): Destination => ({ name, detail: subtitle, href: `${pathOf(resource)}/${id}` }),
      ),
    })),
  ].filter(({ found }) => found.length > 0);
  const hrefs = groups.flatMap(({ found }) => found.map(({ href }) => href));
  const isSearching = search.trim() !== searched || results.some(({ isFetching }) => isFetching);

  function go(href: string): void {
    props.onGo();
    props.onClose();
    router.push(href);
  }

  return (
    <Dialog title="Find" onClose={props.onClose}>
      <Command
        label="Find"
        shouldFilter={false}
        vimBindings={false}
        value={hrefs.includes(highlighted) ? highlighted : hrefs[0]}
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
              {found.map(({ href, name, detail, icon: Icon }) => (
                <Command.Item key={href} value={href} onSelect={go} className="option">
                  {Icon ? <Icon className="mx-0.5 size-4 text-muted" /> : <Avatar name={name} />}
                  <span className="max-w-[70%] shrink-0 truncate">{name}</span>
                  <span className="ml-auto truncate text-xs text-muted">{detail}</span>
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
        <p role="status" className="pt-2 text-muted empty:hidden">
          {results.find(({ error }) => error)?.error?.message ??
            (hrefs.length === 0 && (isSearching ? "Searching…" : "Nothing matches."))}
        </p>
      </Command>
    </Dialog>
  );
}

import { Bookmark, BookmarkPlus, List, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import type { Field } from "@/lib/resources/field";
import { parseGridQuery, withDefaultSort } from "@/lib/resources/grid-query";
import { formatListQuery } from "@/lib/resources/list-query";
import { messageOf } from "@/lib/resources/problem";
import type { SavedList } from "@/lib/resources/saved-list";
import { quote } from "@/lib/resources/wording";
import { ShortForm } from "../form/short-form";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Menu, MenuContent, MenuItem, MenuSeparator, MenuTrigger } from "../ui/menu";
import { useGrid } from "./grid-context";

const NAME: Field[] = [{ name: "name", type: "text", label: "Name", required: true }];

/** Newer than what a page that the browser's Back restores was given. */
const changedHere = new Map<string, SavedList[]>();

export function SavedListsMenu({ saved }: { saved: SavedList[] }): ReactNode {
  const { resource, query, changeQuery, layout } = useGrid();
  const [lists, setLists] = useState(changedHere.get(resource.name) ?? saved);
  const [isNaming, setNaming] = useState(false);
  const search = formatListQuery(withDefaultSort({ ...query, page: 1 }, resource)).toString();
  const current = lists.find(
    (list) => list.search === search && JSON.stringify(list.columns) === JSON.stringify(layout.placements),
  );

  async function change(method: "POST" | "DELETE", path: string, body?: object): Promise<void> {
    const { items } = (await api<{ items: SavedList[] }>(method, `me/lists/${resource.name}${path}`, { body })).data;
    changedHere.set(resource.name, items);
    setLists(items);
    setNaming(false);
  }

  function open({ name, search: itsSearch, columns }: SavedList): void {
    const { query: itsQuery, fault } = parseGridQuery(new URLSearchParams(itsSearch), resource);
    if (fault) return void toast.error(`${quote(name)} cannot be opened. ${fault}`);
    changeQuery(itsQuery);
    layout.replace(columns);
  }

  function remove({ id, ...list }: SavedList): void {
    const report = (error: unknown): void => void toast.error(messageOf(error));
    const action = { label: "Undo", onClick: () => void change("POST", "", list).catch(report) };
    change("DELETE", `/${id}`).then(() => toast(`Removed the list ${quote(list.name)}.`, { action }), report);
  }

  return (
    <>
      <Menu modal={false}>
        <MenuTrigger asChild>
          <Button
            variant="quiet"
            aria-label={current ? `Saved lists: ${current.name}` : "Saved lists"}
            className="max-xl:px-2"
          >
            <Bookmark className={current && "fill-accent text-accent"} />
            <span className="max-w-32 truncate max-xl:hidden">{current?.name ?? "Lists"}</span>
          </Button>
        </MenuTrigger>
        <MenuContent>
          {lists.map((list) => (
            <MenuItem key={list.id} icon={List} onSelect={() => open(list)}>
              <span className="max-w-64 truncate">{list.name}</span>
            </MenuItem>
          ))}
          {lists.length > 0 && <MenuSeparator />}
          <MenuItem icon={BookmarkPlus} onSelect={() => setNaming(true)}>
            Save this list…
          </MenuItem>
          {current && (
            <MenuItem icon={Trash2} onSelect={() => remove(current)}>
              Remove this list
            </MenuItem>
          )}
        </MenuContent>
      </Menu>
      {isNaming && (
        <Dialog title="Save this list" onClose={() => setNaming(false)}>
          <p className="text-muted">It keeps the search, the filters, the order and the columns, for you alone.</p>
          <ShortForm
            fields={NAME}
            action="Save"
            submit={({ name }) => change("POST", "", { name, search, columns: layout.placements })}
          />
        </Dialog>
      )}
    </>
  );
}

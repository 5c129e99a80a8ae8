import { Bookmark, BookmarkPlus, List, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { ShortForm } from "@/components/form/short-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Menu, MenuContent, MenuItem, MenuMore, MenuSeparator, MenuTrigger } from "@/components/ui/menu";
import { api } from "@/lib/client/api";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { SavedList } from "@/lib/resources/lists/saved-list";
import { declareField } from "@/lib/resources/model/declare";
import type { Field } from "@/lib/resources/model/field";
import { useGrid } from "../state/grid-context";
import { receiveLists, searchOf, shownList, usablePart } from "./saved-lists";

const NAME: Field[] = [declareField({ name: "name", type: "text", label: "grid.savedLists.name", required: true })];

const AND = new Intl.ListFormat("en-GB");

export function SavedListsMenu({ saved, others }: { saved: SavedList[]; others: ReactNode }): ReactNode {
  const grid = useGrid();
  const { resource, query, changeQuery, layout } = grid;
  const [, setAnswered] = useState<SavedList[]>();
  const lists = receiveLists(resource, saved);
  const [isNaming, setNaming] = useState(false);
  const search = searchOf(query, resource);
  const current = shownList(grid);

  async function change(method: "GET" | "POST" | "DELETE", path: string, body?: object): Promise<SavedList[]> {
    const { items } = (await api<{ items: SavedList[] }>(method, `me/lists/${resource.name}${path}`, { body })).data;
    setAnswered(receiveLists(resource, items));
    setNaming(false);
    return items;
  }

  /** It is read again first, since its filters follow when a colleague renames an option. */
  async function open(known: SavedList): Promise<void> {
    const list = (await change("GET", "").catch(() => lists)).find(({ id }) => id === known.id) ?? known;
    const { query: itsQuery, lost } = usablePart(grid, list);
    changeQuery(itsQuery);
    layout.replace(list.columns);
    if (lost.length === 0) return;
    toast.warning(t("grid.savedLists.shownWithout", { name: quote(list.name), lost: AND.format(lost) }), {
      id: `list ${list.id}`,
      duration: 15_000,
      action: { label: t("grid.savedLists.removeIt"), onClick: () => remove(list) },
    });
  }

  function remove({ id, ...list }: SavedList): void {
    const report = (error: unknown): void => void toast.error(messageOf(error));
    const action = { label: t("common.undo"), onClick: () => void change("POST", "", list).catch(report) };
    change("DELETE", `/${id}`).then(
      () => toast(t("grid.savedLists.removed", { name: quote(list.name) }), { action }),
      report,
    );
  }

  return (
    <>
      <Menu modal={false}>
        <MenuTrigger asChild>
          <Button
            variant="quiet"
            aria-label={
              current ? t("grid.savedLists.titleWithCurrent", { name: current.name }) : t("grid.savedLists.title")
            }
            className="max-xl:px-2"
          >
            <Bookmark className={current && "fill-accent text-accent"} />
            <span className="max-w-32 truncate max-xl:hidden">{current?.name ?? t("grid.savedLists.shortTitle")}</span>
          </Button>
        </MenuTrigger>
        <MenuContent>
          {lists.map((list) => (
            <MenuItem key={list.id} icon={List} onSelect={() => void open(list)}>
              <span className="max-w-64 truncate">{list.name}</span>
            </MenuItem>
          ))}
          {lists.length > 0 && <MenuSeparator />}
          <MenuItem icon={BookmarkPlus} onSelect={() => setNaming(true)}>
            {t("grid.savedLists.startSaving")}
          </MenuItem>
          {current && (
            <MenuItem icon={Trash2} onSelect={() => remove(current)}>
              {t("grid.savedLists.removeCurrent")}
            </MenuItem>
          )}
          {lists.some((list) => list !== current) && (
            <MenuMore label={t("grid.savedLists.removeOne")}>
              {lists.map((list) => (
                <MenuItem
                  key={list.id}
                  icon={Trash2}
                  aria-label={t("grid.savedLists.removeNamed", { name: list.name })}
                  onSelect={() => remove(list)}
                >
                  <span className="max-w-64 truncate">{list.name}</span>
                </MenuItem>
              ))}
            </MenuMore>
          )}
          {others && <MenuSeparator />}
          {others}
        </MenuContent>
      </Menu>
      {isNaming && (
        <Dialog title={t("grid.savedLists.save")} onClose={() => setNaming(false)}>
          <p className="text-muted">{t("grid.savedLists.keeps")}</p>
          <ShortForm
            fields={NAME}
            action={t("common.save")}
            submit={async ({ name }) => {
              await change("POST", "", { name, search, columns: layout.placements });
            }}
          />
        </Dialog>
      )}
    </>
  );
}

import { useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { api } from "@/lib/client/api";
import { useLocale } from "@/lib/client/locale";
import { rich, t } from "@/lib/messages/translate";
import { describeOperator, yesOrNo } from "@/lib/resources/lists/filter-words";
import { operandsOf, type Filter } from "@/lib/resources/lists/filters";
import { idColumn } from "@/lib/resources/model/columns";
import { isReference } from "@/lib/resources/model/field";
import { titleOf, type RecordPage, type Resource } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { useGrid } from "../state/grid-context";

const isSame = (a: Filter, b: Filter): boolean =>
  a.column.name === b.column.name && a.operator === b.operator && a.value === b.value;

const namesRecords = ({ column, operator }: Filter): boolean => column === idColumn && ["eq", "ne"].includes(operator);

function Names({ target, ids }: { target: Resource; ids: string[] }): ReactNode {
  const { data, isPending } = useQuery({
    queryKey: ["names", target.name, ids],
    queryFn: async () => (await api<RecordPage>("GET", `${target.name}?filter[id][in]=${ids.join(",")}`)).data.items,
  });
  return isPending ? "…" : data?.map((record) => titleOf(target, record)).join(", ") || t("grid.filters.notFound");
}

function Operands({ filter }: { filter: Filter }): ReactNode {
  const [{ resource }, locale] = [useGrid(), useLocale()];
  const { field, kind } = filter.column;
  const operands = operandsOf(filter);
  if (filter.operator === "empty") return null;
  if (kind === "boolean") return operands.map(yesOrNo).join(", ");
  if (field && isReference(field) && kind === "integer")
    return <Names target={resourceNamed(field.target)} ids={operands} />;
  if (namesRecords(filter)) return <Names target={resource} ids={operands} />;
  // The server's HTML cannot know the reader's time zone.
  if (kind === "instant")
    return <span suppressHydrationWarning>{operands.map((at) => locale.instant(at)).join(", ")}</span>;
  return operands.map((operand) => (kind === "date" ? locale.date(operand) : operand)).join(", ");
}

export function FilterChips(): ReactNode {
  const { resource, query, changeQuery } = useGrid();
  const labelOf = (filter: Filter): string => (namesRecords(filter) ? resource.singular : filter.column.label);
  if (query.filters.length === 0) return null;
  return (
    <div
      role="group"
      aria-label={t("grid.filters.title")}
      className="flex flex-wrap items-center gap-1.5 border-b px-4 py-1"
    >
      {query.filters.map((filter, at) => (
        <span key={at} className="flex h-7 max-w-full items-center rounded-md bg-accent-soft pl-2">
          <span className="truncate">
            {rich("grid.filters.chip", {
              label: labelOf(filter),
              condition: describeOperator(filter),
              operands: () => (
                <b className="font-semibold">
                  <Operands filter={filter} />
                </b>
              ),
            })}
          </span>
          <button
            type="button"
            aria-label={t("grid.filters.removeOn", { label: labelOf(filter) })}
            className="grid size-7 shrink-0 cursor-pointer place-items-center rounded-md text-muted hover:text-ink"
            onClick={() =>
              changeQuery(({ filters }) => ({ filters: filters.filter((other) => !isSame(other, filter)) }))
            }
          >
            <X className="size-3.5" />
          </button>
        </span>
      ))}
      <Button variant="quiet" onClick={() => changeQuery({ filters: [] })}>
        {t("grid.filters.clearAll")}
      </Button>
    </div>
  );
}

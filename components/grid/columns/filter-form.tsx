import { useState, type ReactNode } from "react";
import { ChoiceInput } from "@/components/form/choice-input";
import { ReferencePicker } from "@/components/form/reference-picker";
import { Button } from "@/components/ui/button";
import { t } from "@/lib/messages/translate";
import type { Filter } from "@/lib/resources/lists/filters";
import type { Column } from "@/lib/resources/model/columns";
import { isReference } from "@/lib/resources/model/field";
import { useGrid } from "../state/grid-context";
import { filterChoices, isFilterOn, type FilterChoice } from "./filter-choices";

function isMadeBy(choice: FilterChoice, filters: readonly Filter[]): boolean {
  const fits = ({ column, operator, value }: Filter, at: number): boolean =>
    column.name === choice.column.name && operator === choice.operators[at] && (choice.fixedValue ?? value) === value;
  return filters.length === choice.operators.length && filters.every(fits);
}

/** A time is filtered by the day, which begins at the reader's own midnight. */
const toOperand = ({ kind }: Column, typed: string): string =>
  kind === "instant" ? new Date(`${typed}T00:00`).toISOString() : typed.trim();

export function FilterForm({ column, onDone }: { column: Column; onDone: () => void }): ReactNode {
  const { query, changeQuery } = useGrid();
  const own = query.filters.filter((filter) => isFilterOn(filter, column));
  const choices = filterChoices(column);
  const [position, setPosition] = useState(
    Math.max(
      0,
      choices.findIndex((choice) => isMadeBy(choice, own)),
    ),
  );
  const [typed, setTyped] = useState(() =>
    own
      .filter((f) => f.operator !== "empty" && ["text", "date", "number"].includes(f.column.kind))
      .map(({ value }) => value),
  );
  const choice = choices[position];
  if (!choice) return null;

  function apply(filters: Filter[]): void {
    changeQuery((current) => ({
      filters: [...current.filters.filter((filter) => !isFilterOn(filter, column)), ...filters],
    }));
    onDone();
  }
  const filtersFor = (values: string[]): Filter[] =>
    choice.operators.flatMap((operator, at) => {
      const value = choice.fixedValue ?? values[at];
      return value?.trim() ? { column: choice.column, operator, value: toOperand(choice.column, value) } : [];
    });

  const options = column.field?.type === "choice" ? column.field.options : undefined;
  const picked =
    column.field && isReference(column.field) && choice.column.kind === "integer" ? column.field : undefined;
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        apply(filtersFor(typed));
      }}
    >
      <label className="flex items-center gap-2 p-3 font-medium">
        <span className="shrink-0">{column.label}</span>
        <select
          aria-label={t("grid.filters.condition")}
          className="control min-w-0 flex-1 font-normal"
          autoFocus={!!choice.fixedValue}
          value={position}
          onChange={({ target }) => setPosition(Number(target.value))}
        >
          {choices.map(({ label }, at) => (
            <option key={at} value={at}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {picked ? (
        <div className="border-t">
          <ReferencePicker field={picked} required onPick={(reference) => apply(filtersFor([String(reference?.id)]))} />
        </div>
      ) : (
        <div className="flex flex-col gap-2 px-3 pb-3">
          {options && !choice.fixedValue && (
            <ChoiceInput
              autoFocus
              aria-label={t("grid.filters.value")}
              className="control"
              choices={options.map((option) => [option, option])}
              value={typed[0]}
              onChange={(option) => setTyped([String(option ?? "")])}
            />
          )}
          {(choice.fixedValue || options ? [] : choice.operators).map((_, at, { length }) => (
            <input
              key={at}
              {...(column.kind === "text"
                ? {}
                : column.kind === "number"
                  ? { type: "number", step: "any" }
                  : { type: "date", max: "9999-12-31" })}
              aria-label={
                length === 1 ? t("grid.filters.value") : at === 0 ? t("grid.filters.from") : t("grid.filters.to")
              }
              autoFocus={at === 0}
              className="control"
              value={typed[at] ?? ""}
              onChange={({ target }) => setTyped(Object.assign([...typed], { [at]: target.value }))}
            />
          ))}
          <div className="flex justify-end gap-2">
            {own.length > 0 && <Button onClick={() => apply([])}>{t("grid.filters.remove")}</Button>}
            <Button type="submit" variant="primary">
              {t("grid.filters.apply")}
            </Button>
          </div>
        </div>
      )}
    </form>
  );
}

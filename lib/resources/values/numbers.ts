export type DecimalMark = "point" | "comma";

const WRITTEN = {
  point: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.(\d*))?(e[+-]?\d+)?$/i,
  comma: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d*))?(e[+-]?\d+)?$/i,
};

/** A number as people write it, such as `1.234,5`, with a point and no grouping. */
export function readNumber(text: string, mark: DecimalMark): string | undefined {
  const [, sign, whole = "", fraction = "", exponent = ""] =
    WRITTEN[mark].exec(text.trim().slice(0, 100).replace("−", "-")) ?? [];
  if (sign === undefined || whole + fraction === "") return undefined;
  return `${sign}${whole.replace(/\D/g, "")}${fraction && `.${fraction}`}${exponent}`;
}

const CURRENCY = /^(?:\p{Sc}|[A-Z]{3})\s?(?=[\d+-])|(?<=\d)\s?(?:\p{Sc}|[A-Z]{3})$/u;

/** `£50,000`, `52000 EUR` and `80%` as the number, and what stands beside it. */
export function splitUnit(text: string): [number: string, unit: string] {
  const [unit = ""] = CURRENCY.exec(text) ?? /\s?%$/.exec(text) ?? [];
  return [text.replace(unit, ""), unit.trim()];
}

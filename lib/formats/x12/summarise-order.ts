import type { OrderSummary } from "@/lib/contracts/edi";
import { mapYielding } from "@/lib/yielding";
import { asDate, type Order, type Scope } from "./order";

const named =
  (names: Record<string, string>) =>
  (code: string, otherwise: string): string =>
    new Map(Object.entries(names)).get(code) ?? otherwise;
const partyName = named({
  ST: "Ship to",
  SF: "Ship from",
  BT: "Bill to",
  DE: "Depositor",
  WH: "Warehouse",
  BY: "Buyer",
  CN: "Consignee",
});
const dateName = named({
  "02": "Deliver on",
  "04": "Ordered on",
  "10": "Ship on",
  "37": "Ship not before",
  "38": "Ship not later",
});
const statusName = named({ N: "New", R: "Change", F: "Cancellation", C: "Confirmation" });

const joined = (scope: Scope, elements: string[], separator = " "): string =>
  elements
    .map((element) => scope.value(element))
    .filter(Boolean)
    .join(separator);

/** A unit with no amount before it could be taken for the amount. */
const measure = (scope: Scope, amount: string, unit: string): string =>
  scope.value(amount) && joined(scope, [amount, unit]);

export async function summariseOrder({ head, lines }: Order): Promise<OrderSummary> {
  const each = (tag: string, fact: (scope: Scope, code: string) => [string, string]): Promise<[string, string][]> =>
    mapYielding(head.each(tag), (scope) => fact(scope, scope.value(`${tag}01`)));
  const facts: [string, string][] = [
    ["Kind", statusName(head.value("W0501"), head.value("W0501"))],
    ["Purchase order", head.value("W0503")],
    ...(await each("N1", (party, code) => [
      partyName(code, `Party ${code}`),
      joined(party, ["N102", "N301", "N302", "N401", "N402", "N403", "N404"], ", "),
    ])),
    ...(await each("G62", (date, code) => [dateName(code, `Date ${code}`), asDate(date.value("G6202"))])),
    ["Carrier", joined(head, ["W6605", "W6610"])],
    ...(await each("NTE", (note) => ["Note", note.value("NTE02")])),
    ["Total quantity", head.value("W7601")],
    ["Total weight", measure(head, "W7602", "W7603")],
  ];
  return {
    facts: facts.filter(([, text]) => text),
    lines: await mapYielding(lines, (line) => ({
      quantity: measure(line, "W0101", "W0102"),
      item: line.value("W0105") || line.value("W0103"),
      description: line.value("G6901"),
    })),
  };
}

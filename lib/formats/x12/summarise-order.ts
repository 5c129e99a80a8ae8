import type { OrderSummary } from "@/lib/contracts/edi";
import { t, type MessageKey } from "@/lib/messages/translate";
import { mapYielding } from "@/lib/yielding";
import { asDate, type Order, type Scope } from "./order";

const named =
  (names: Record<string, MessageKey>) =>
  (code: string): string | undefined => {
    const key = new Map(Object.entries(names)).get(code);
    return key && t(key);
  };
const partyName = named({
  ST: "edi-x12.parties.shipTo",
  SF: "edi-x12.parties.shipFrom",
  BT: "edi-x12.parties.billTo",
  DE: "edi-x12.parties.depositor",
  WH: "edi-x12.parties.warehouse",
  BY: "edi-x12.parties.buyer",
  CN: "edi-x12.parties.consignee",
});
const dateName = named({
  "02": "edi-x12.dates.deliverOn",
  "04": "edi-x12.dates.orderedOn",
  "10": "edi-x12.dates.shipOn",
  "37": "edi-x12.dates.shipNotBefore",
  "38": "edi-x12.dates.shipNotLater",
});
const statusName = named({
  N: "edi-x12.kinds.new",
  R: "edi-x12.kinds.change",
  F: "edi-x12.kinds.cancellation",
  C: "edi-x12.kinds.confirmation",
});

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
    [t("edi-x12.facts.kind"), statusName(head.value("W0501")) ?? head.value("W0501")],
    [t("edi-x12.facts.purchaseOrder"), head.value("W0503")],
    ...(await each("N1", (party, code) => [
      partyName(code) ?? t("edi-x12.parties.other", { code }),
      joined(party, ["N102", "N301", "N302", "N401", "N402", "N403", "N404"], ", "),
    ])),
    ...(await each("G62", (date, code) => [
      dateName(code) ?? t("edi-x12.dates.other", { code }),
      asDate(date.value("G6202")),
    ])),
    [t("edi-x12.facts.carrier"), joined(head, ["W6605", "W6610"])],
    ...(await each("NTE", (note) => [t("edi-x12.facts.note"), note.value("NTE02")])),
    [t("edi-x12.facts.totalQuantity"), head.value("W7601")],
    [t("edi-x12.facts.totalWeight"), measure(head, "W7602", "W7603")],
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

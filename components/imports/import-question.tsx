import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { importFields } from "@/lib/resources/headers/name-fields";
import { displayKey } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { DATE_ORDER_NAMES, ENCODINGS } from "./detected-file";
import type { ImportState } from "./use-import";

interface Asked {
  option: string;
  text: string;
  answers: [value: string, label: string][];
}

function questionIn({ report, failure }: ImportState, resource: Resource): Asked | undefined {
  const question = (failure?.members.question ?? report?.question) as string | undefined;
  const choices = (failure?.members.choices ?? report?.choices ?? []) as { value: string; example?: string }[];
  const ask = (text: string, labelOf: (value: string, example?: string) => string): Asked | undefined =>
    question && choices.length > 0
      ? { option: question, text, answers: choices.map(({ value, example }) => [value, labelOf(value, example)]) }
      : undefined;
  const example = quote(report?.errors[0]?.value ?? "");
  switch (question) {
    case "encoding":
      return ask(t("import-page.questions.encoding"), (value, word = "") => `${word} (${ENCODINGS[value] ?? value})`);
    case "sheet":
      return ask(t("import-page.questions.sheet"), (name) => name);
    case "map": {
      const label = importFields(resource).find((field) => displayKey(field) === report?.field)?.label ?? "";
      return ask(t("import-page.questions.map", { label: quote(label) }), (header) =>
        t("import-page.questions.column", { header, example: quote(report?.preview?.samples[header]?.[0] ?? "") }),
      );
    }
    case "dateOrder": {
      const hasYear = choices.some(({ value }) => value === "ymd");
      const text = t(hasYear ? "import-page.questions.yearOrder" : "import-page.questions.dateOrder", { example });
      return ask(text, (order) => DATE_ORDER_NAMES[order] ?? order);
    }
    case "decimalMark":
      return ask(t("import-page.questions.decimalMark", { example }), (mark) =>
        t(mark === "point" ? "import-page.questions.point" : "import-page.questions.comma"),
      );
    default:
      return undefined;
  }
}

/** What the file leaves open, or else why it cannot be read. */
export function ImportQuestion({
  state,
  resource,
  onAnswer,
}: {
  state: ImportState;
  resource: Resource;
  onAnswer: (option: string, value: string) => void;
}): ReactNode {
  const question = questionIn(state, resource);
  if (!question) return state.failure && <Notice>{state.failure.message}</Notice>;
  const buttons = question.answers.map(([value, label]) => (
    <Button key={value} className="max-w-full" onClick={() => onAnswer(question.option, value)}>
      <span className="truncate">{label}</span>
    </Button>
  ));
  return (
    <Notice tone="warning" actions={buttons}>
      {question.text}
    </Notice>
  );
}

import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { ENCODINGS } from "./detected-file";
import type { ImportState } from "./use-import";

type Answers = [value: string, label: string][];

function questionIn({ report, failure }: ImportState): { option: string; text: string; answers: Answers } | undefined {
  const example = quote(report?.errors[0]?.value ?? "");
  if (failure?.members.question === "encoding") {
    const choices = failure.members.choices as { value: string; example: string }[];
    const answers: Answers = choices.map(({ value, example }) => [value, `${example} (${ENCODINGS[value] ?? value})`]);
    return answers.length > 0 ? { option: "encoding", text: t("import-page.questions.encoding"), answers } : undefined;
  }
  switch (report?.question) {
    case "dateOrder":
      return {
        option: "dateOrder",
        text: t("import-page.questions.dateOrder", { example }),
        answers: [
          ["dmy", t("import-page.detected.dayFirst")],
          ["mdy", t("import-page.detected.monthFirst")],
        ],
      };
    case "decimalMark":
      return {
        option: "decimalMark",
        text: t("import-page.questions.decimalMark", { example }),
        answers: [
          ["point", t("import-page.questions.point")],
          ["comma", t("import-page.questions.comma")],
        ],
      };
    default:
      return undefined;
  }
}

/** What the file leaves open, or else why it cannot be read. */
export function ImportQuestion({
  state,
  onAnswer,
}: {
  state: ImportState;
  onAnswer: (option: string, value: string) => void;
}): ReactNode {
  const question = questionIn(state);
  if (!question) return state.failure && <Notice>{state.failure.message}</Notice>;
  const buttons = question.answers.map(([value, label]) => (
    <Button key={value} onClick={() => onAnswer(question.option, value)}>
      {label}
    </Button>
  ));
  return (
    <Notice tone="warning" actions={buttons}>
      {question.text}
    </Notice>
  );
}

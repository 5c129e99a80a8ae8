import { useEffect, useState, type ReactNode } from "react";
import { askThrough } from "@/lib/client/ask";
import type { Question } from "@/lib/contracts/portal";
import { QuestionDialog } from "../ui/question-dialog";

/** Puts to the user, one at a time, what the server asks before a write. */
export function ServerQuestions(): ReactNode {
  const [open, setOpen] = useState<{ question: Question; answer: (goesAhead: boolean) => void }[]>([]);
  useEffect(
    () => askThrough((question) => new Promise((answer) => setOpen((all) => [...all, { question, answer }]))),
    [],
  );
  const [first] = open;
  function answer(goesAhead: boolean): void {
    setOpen((all) => all.filter((other) => other !== first));
    first?.answer(goesAhead);
  }
  return first && <QuestionDialog question={first.question} onAnswer={answer} />;
}

import type { Question } from "@/lib/contracts/portal";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";

type Asker = (question: Question) => Promise<boolean>;

let asker: Asker | undefined;

/** A write that the user called off when they were asked. There is nothing to tell them. */
export class CalledOff extends Problem {
  constructor() {
    super(428, message("client.calledOff"));
  }
}

/** Names who puts the server's questions to the user. Gives the function that takes that back. */
export function askThrough(given: Asker): () => void {
  asker = given;
  return () => (asker = undefined);
}

export async function requireConsent(question: Question): Promise<void> {
  if (!(await asker?.(question))) throw new CalledOff();
}

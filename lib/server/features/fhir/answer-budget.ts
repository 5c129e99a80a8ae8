import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { MEGABYTE } from "@/lib/resources/values/limits";
import { reserveMemory } from "@/lib/server/platform/fair-share/caller";
import { LARGEST } from "@/lib/server/platform/fair-share/shares";
import { yieldIfDue } from "@/lib/yielding";

/** One stored resource can stand in a Bundle any number of times, so what the database gave says nothing of its size. */
export class AnswerBudget {
  #bytes = 0;

  /** `isReserved` says that room for the whole answer has been taken already. */
  constructor(private readonly room = { isReserved: false }) {}

  count(resource: object | undefined): void {
    this.#bytes += JSON.stringify(resource ?? null).length;
  }

  /** Waits until there is room for more, and refuses once the answer is full. */
  async makeRoom(): Promise<void> {
    if (this.#bytes > LARGEST)
      throw new Problem(413, message("fhir.bundle.answerTooLarge", { megabytes: LARGEST / MEGABYTE }));
    if (this.#bytes > MEGABYTE && !this.room.isReserved) await reserveMemory();
    await yieldIfDue();
  }
}

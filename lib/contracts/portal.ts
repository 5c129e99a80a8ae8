/** With this header, a write that has grave consequences is not made, and answers 428 with a `question`. */
export const ASK_FIRST_HEADER = "x-muster-ask-first";

export interface Question {
  title: string;
  consequence: string;
  /** The words on the button that goes ahead. */
  action: string;
}

/** Marks a request as one of the portal's own fetches. */
export const PORTAL_HEADER = "x-muster-portal";

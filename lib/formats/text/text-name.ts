/** What a reader is reading, as the arguments by which its refusals name it: "The body", "Line 7". */
export interface TextName {
  kind: "body" | "file" | "besideList" | "workbook" | "resource" | "record" | "line" | "cell" | "answer";
  /** The number of a record or a line, or the host that an answer is from. */
  which: number | string;
}

export const textName = (kind: TextName["kind"], which: TextName["which"] = ""): TextName => ({ kind, which });

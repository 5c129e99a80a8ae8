import iconv from "iconv-lite";

export interface Decoder {
  encoding: string;
  /** Without a chunk, it ends the text. Undefined where the bytes do not fit the encoding. */
  decode: (chunk?: Uint8Array) => string | undefined;
}

function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function unicodeDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  function decode(chunk?: Uint8Array): string | undefined {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      return undefined;
    }
  }
  return { encoding, decode };
}

/** Node's own decoder lacks the DOS code pages, and in some versions takes Windows-1252 for Latin-1. */
export function decoderOf(label: string): Decoder | undefined {
  const encoding = standardName(label) ?? label.toLowerCase();
  if (/^utf-(?:8|16[lb]e)$/.test(encoding)) return unicodeDecoder(encoding);
  if (!iconv.encodingExists(encoding) || /^(?:base64|hex|utf-?7)/.test(encoding)) return undefined;
  const decoder = iconv.getDecoder(encoding);
  function decode(chunk?: Uint8Array): string | undefined {
    const text = (chunk ? decoder.write(Buffer.from(chunk)) : decoder.end()) ?? "";
    return text.includes("\ufffd") ? undefined : text;
  }
  return { encoding, decode };
}

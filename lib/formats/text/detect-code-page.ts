// General detectors count the letter groups of running text, and a staff list has none. This asks instead under which
// code page the most words could be names: spelled in one language's alphabet, with their capitals in the usual place.
import iconv from "iconv-lite";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { mapYielding } from "@/lib/yielding";

/** The commoner ones first. */
const CODE_PAGES = ["windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1257",
  "macintosh", "cp850", "koi8-r", "ibm866", "iso-8859-2", "shift_jis", "euc-kr", "gbk", "big5"]; // prettier-ignore

/** The letters that each language adds to a to z. */
const LATIN_ALPHABETS = ["äöüßé", "àâçéèêëîïôùûüÿœæ", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìíòóùúçï", "åäöéüšž", "åæøé", "áðéíóúýþæö",
  "äõöüšž", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ", "çğıöşüâi̇", "āčēģīķļņšūž", "ąčęėįšųūž"]; // prettier-ignore

const SIGNS = /[\u00a0‘’“”„«»–—…€£§°·•©®™ºª¿¡´]/g;
const OTHER_SCRIPTS = [
  /^[\u0400-\u045f\u0490\u0491]{2,}$/,
  /^[\u0386-\u03ce]{2,}$/,
  /^[\u3000-\u30ff\u4e00-\u9fff]+$/,
  /^[\uac00-\ud7a3]+$/,
];
const MOST_WORDS = 2_000;
const LONGEST_WORD = 100;

function isLatinName(word: string): boolean {
  const added = word.toLowerCase().match(/[^a-z]/g) ?? [];
  if (added.length === word.length ? word.length > 1 : /[^a-z]{4}/.test(word.toLowerCase().replace("i̇", "i")))
    return false;
  return LATIN_ALPHABETS.some((alphabet) => added.every((letter) => alphabet.includes(letter)));
}

/** 1 for a likely name. A word in small letters or capitals alone says less, and so does a sign inside a word. */
function likelihood(text: string): number {
  const parts = text.split(SIGNS);
  const word = parts.join("");
  if (/^[a-z]*$/i.test(word)) return word === "" || /[’´]/.test(text) || parts.includes("") ? 0.7 : 0.3;
  const weight = parts.length > 1 && !/[’´\u00a0]/.test(text) ? 0.3 : 1;
  if (!isLatinName(word) && !OTHER_SCRIPTS.some((script) => script.test(word))) return 0;
  if (/ς./.test(word) || /^[ьъыЬЪЫß]/.test(word)) return 0;
  if (/^\p{Lu}\p{Ll}+(?:[A-Z]\p{Ll}+)?$/u.test(word)) return weight;
  if (/^\p{Lo}+$/u.test(word)) return weight * (/[\u3040-\u30ff\uac00-\ud7a3]/.test(word) ? 0.95 : 0.85);
  return /^(?:\p{Ll}+|[\p{Lu}ß]+)$/u.test(word) ? weight * 0.9 : 0;
}

interface Decoding {
  encoding: string;
  words: string[];
  score: number;
}

/** These two decode almost any pair of bytes, but only the pairs from A1 up are in everyday use. */
const isEveryday = (word: string, encoding: string): boolean =>
  !["euc-kr", "gbk"].includes(encoding) || iconv.encode(word, encoding).every((byte) => byte > 0xa0);

function readingOf(sample: Buffer, encoding: string): Decoding {
  const all = iconv.decode(sample, encoding).match(/[A-Za-z\u0080-\uffff]+/g) ?? [];
  const words = [...new Set(all.filter((word) => /[^A-Za-z]/.test(word)))]
    .slice(0, MOST_WORDS)
    .map((word) => word.slice(0, LONGEST_WORD));
  const sum = words.reduce((total, word) => total + (isEveryday(word, encoding) ? likelihood(word) : 0), 0);
  return { encoding, words, score: sum / (words.length || 1) };
}

function isOneLanguage({ words }: Decoding): boolean {
  const added =
    words
      .join("")
      .toLowerCase()
      .match(/[^a-z]/g) ?? [];
  return LATIN_ALPHABETS.some((alphabet) => added.every((letter) => alphabet.includes(letter)));
}

/** The readings that fit best and differ. Windows-1252 is far the commonest, so it wins a tie, except with Turkish. */
async function likeliest(sample: Buffer): Promise<Decoding[]> {
  const readings = await mapYielding(CODE_PAGES, (encoding) => readingOf(sample, encoding));
  const highest = Math.max(...readings.map(({ score }) => score));
  const isPartlyUtf8 = /[ÃÅ][\u0080-\u00bf]/.test(sample.toString("latin1")) && highest < 0.8;
  if (highest < 0.5 || isPartlyUtf8) return [];
  const tied = readings
    .filter(({ score }) => score > highest - 0.001)
    .filter(({ words }, at, all) => all.findIndex((other) => other.words.join() === words.join()) === at);
  if (tied[0]?.encoding === "windows-1252") return tied.filter(({ encoding }) => /125[24]$/.test(encoding));
  return tied.some(isOneLanguage) ? tied.filter(isOneLanguage) : tied;
}

/** Gives a word that the choice rests on, for the user to check. Where several readings remain, the user is asked. */
export async function detectCodePage(
  sample: Buffer,
): Promise<{ encoding: string; encodingSample: string | undefined }> {
  const [best, ...rivals] = await likeliest(sample);
  if (best && rivals.length === 0) return { encoding: best.encoding, encodingSample: best.words[0] };
  const doubtful = best?.words.findIndex((word, at) => rivals.some(({ words }) => words[at] !== word)) ?? 0;
  const choices = (best ? [best, ...rivals] : []).map(({ encoding, words }) => ({
    value: encoding,
    example: words[doubtful] ?? "",
  }));
  const examples = choices
    .map(({ value, example }) => t("formats.text.readAs", { example: quote(example), encoding: value }))
    .join(t("formats.type.or"));
  const near = /[^\n]{0,20}\ufffd[^\r\n]{0,20}/.exec(sample.toString())?.[0] ?? "";
  throw new Problem(
    best ? 422 : 400,
    examples
      ? message("formats.text.ambiguousEncoding", { near: quote(near), examples })
      : message("formats.text.unclearEncoding", { near: quote(near) }),
    { question: "encoding", choices },
  );
}

import type { ReactNode } from "react";
import {
  createTranslator,
  type ICUArgs,
  type ICUTags,
  type MessageKeys,
  type NestedKeyOf,
  type NestedValueOf,
} from "use-intl/core";
import { english } from "./generated/en";

export type Catalogue = typeof english;

/** The name of a file in `en`, and then the path within it: `records.notFound`. */
export type MessageKey = MessageKeys<Catalogue, NestedKeyOf<Catalogue>>;

type TextOf<Key extends MessageKey> = NestedValueOf<Catalogue, Key> & string;

type Arguments<Key extends MessageKey> = ICUArgs<
  TextOf<Key>,
  { ICUArgument: string | number; ICUNumberArgument: number; ICUDateArgument: Date }
>;

/** Nothing for a text that takes no arguments. */
type Given<Key extends MessageKey> = object extends Arguments<Key> ? [args?: object] : [args: Arguments<Key>];

type Translate = (key: string, args?: object) => string;

// The signatures below check keys and arguments. The library's own would do the same work a second time.
const translator = createTranslator({ locale: "en", messages: english }) as unknown as Translate & {
  rich: (key: string, args: object) => ReactNode;
};

/** Call it when the text is needed, and never while a module loads: the reader's language is not known then. */
export const t = <Key extends MessageKey>(key: Key, ...[args]: Given<Key>): string => translator(key, args);

/** For a sentence with elements in it: `Ask <link>an administrator</link>.` */
export const rich = <Key extends MessageKey>(
  key: Key,
  args: Arguments<Key> & ICUTags<TextOf<Key>, (chunks: ReactNode) => ReactNode>,
): ReactNode => translator.rich(key, args);

/** A text that keeps its key and arguments. A problem's key is its `code`, so such a key is never renamed. */
export interface Message {
  code: string;
  args: object | undefined;
  text: string;
}

export const message = <Key extends MessageKey>(code: Key, ...[args]: Given<Key>): Message => ({
  code,
  args,
  text: translator(code, args),
});

export const textOf = (said: Message | string): string => (typeof said === "string" ? said : said.text);

/** Gives an object members that look their text up when they are read. So it can be made while a module loads. */
export function withTexts<Plain extends object, Name extends string>(
  plain: Plain,
  keys: Partial<Record<Name, MessageKey | undefined>>,
): Plain & Record<Name, string> {
  for (const [name, key] of Object.entries<MessageKey | undefined>(keys)) {
    if (key) Object.defineProperty(plain, name, { get: () => translator(key), enumerable: true });
  }
  return plain as Plain & Record<Name, string>;
}

// A declaration names its texts by key. What it gives looks them up when they are read.
import { t, withTexts, type Catalogue, type MessageKey } from "@/lib/messages/translate";
import type { DateWarning, Field } from "./field";
import type { Resource } from "./resource";
import type { Action, View } from "./view";

const FIELD_TEXTS = ["label", "noun", "section", "hint", "labelIfTaken", "inverseLabel"] as const;

type ByKey<Whole, Texts> = { [Member in keyof Whole]: Member extends Texts ? MessageKey : Whole[Member] };

type Declared<One> = One extends Field
  ? Omit<ByKey<One, (typeof FIELD_TEXTS)[number]>, "warnings"> & {
      warnings?: readonly ByKey<DateWarning, "message">[];
    }
  : never;

export type FieldDeclaration = Declared<Field>;

export function declareField({ warnings, ...declared }: FieldDeclaration): Field {
  const field = {
    ...declared,
    ...(warnings && { warnings: warnings.map(({ message, ...when }) => withTexts(when, { message })) }),
  };
  const keys: Partial<Record<string, unknown>> = declared;
  return withTexts(field, Object.fromEntries(FIELD_TEXTS.map((name) => [name, keys[name] as MessageKey])));
}

export interface ViewDeclaration extends Pick<View, "path" | "icon"> {
  name: MessageKey;
  actions: readonly Action[];
  /** Among its siblings in the menu, the lowest first. */
  position: number;
  /** The path of the heading that it stands under. */
  under?: string;
}

/** A page behind a permission. Exported from a file in `declared`, it is in the menu, in Ctrl+K and on the roles' page. */
export const declareView = (view: ViewDeclaration): { declaredView: ViewDeclaration } => ({ declaredView: view });

const NOUNS = ["singular", "plural", "one", "many"] as const;

/** The catalogue's files that have a resource's nouns. */
type ResourceName = {
  [Name in keyof Catalogue]: Catalogue[Name] extends Record<(typeof NOUNS)[number] | "counted", string> ? Name : never;
}[keyof Catalogue];

interface ResourceDeclaration extends Omit<Resource, (typeof NOUNS)[number] | "counted" | "fields"> {
  name: ResourceName;
  fields: readonly FieldDeclaration[];
}

/** Exported from a file in `declared`, it has an API, a grid, forms, history and undo. */
export function declareResource({ fields, ...declared }: ResourceDeclaration): Resource {
  const { name } = declared;
  return withTexts(
    { ...declared, fields: fields.map(declareField), counted: (count: number) => t(`${name}.counted`, { count }) },
    Object.fromEntries(NOUNS.map((noun) => [noun, `${name}.${noun}` as const])) as Record<
      (typeof NOUNS)[number],
      MessageKey
    >,
  );
}

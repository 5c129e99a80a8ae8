import { withTexts } from "@/lib/messages/translate";
import { declarations } from "./generated/declarations";
import type { ViewDeclaration } from "./model/declare";
import type { View } from "./model/view";
import { limitPermissionsTo } from "./schemas/structures";

const declared = declarations
  .flatMap((one) => (typeof one === "object" && "declaredView" in one ? (one.declaredView as ViewDeclaration) : []))
  .sort((a, b) => a.position - b.position);

const viewsUnder = (parent?: string): View[] =>
  declared
    .filter(({ under }) => under === parent)
    .map(({ path, name, icon, actions }) => withTexts({ path, icon, actions, children: viewsUnder(path) }, { name }));

/** Every page behind a permission, in the menu's order. */
export const viewTree: readonly View[] = viewsUnder();

/** The Views of a tree, each parent before its children. */
export function flattenViews(tree: readonly View[] = viewTree): View[] {
  return tree.flatMap((view) => [view, ...flattenViews(view.children ?? [])]);
}

limitPermissionsTo(flattenViews().map(({ path }) => path));

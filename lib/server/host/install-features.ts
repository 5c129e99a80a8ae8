import { installedFormatters } from "@/lib/formats/base/formatter";
import { standardFormatters } from "@/lib/formats/formatters";
import { t } from "@/lib/messages/translate";
import { enabledFeatures, isDisabled, setFeatures, type Feature } from "../core/feature";
import * as listed from "../features";
import { installedRoutes } from "../http/route-table";
import { routes } from "./generated/routes";

/** `MUSTER_DISABLE` may name it, so that a setting can be written before the feature is there. */
const RESERVED = ["scim"];

/** Hands the features, the formats and the routes to the layers below, which import none of them. */
export function installFeatures(disabled: readonly string[] = []): void {
  const features: Feature[] = Object.values(listed).sort((a, b) => (a.name < b.name ? -1 : 1));
  const optional = [...features.flatMap(({ name, paths }) => (paths ? name : [])), ...RESERVED];
  if (!disabled.every((name) => optional.includes(name)))
    throw new Error(t("settings.unknownFeature", { features: optional.join(", ") }));
  setFeatures(features, disabled);
  const added = enabledFeatures().flatMap(({ formatters = [] }) => formatters);
  installedFormatters.splice(0, Infinity, ...standardFormatters, ...added);
  installedRoutes.splice(0, Infinity, ...routes.filter(({ path }) => !isDisabled(path)));
}

import type { Surroundings } from "@/lib/formats/base/formatter";
import { withPictureShare } from "../fair-share/caller";
import { loadPhoto } from "../photos/photos";
import { runtime } from "../runtime";

export function surroundings(): Surroundings {
  const { mark, shipped, settings } = runtime();
  return {
    mark,
    withPictureShare,
    fonts: { ...shipped.fonts, extra: settings.extraFonts },
    photoOf: async ({ photo }) => (typeof photo === "string" ? loadPhoto(photo) : undefined),
  };
}

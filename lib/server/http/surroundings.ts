import type { Surroundings } from "@/lib/formats/formatter";
import { loadPhoto } from "../photos/photos";
import { runtime } from "../runtime";

export function surroundings(): Surroundings {
  const { mark, shipped, settings } = runtime();
  return {
    mark,
    fonts: { ...shipped.fonts, extra: settings.extraFonts },
    photoOf: async ({ photo }) => (typeof photo === "string" ? loadPhoto(photo) : undefined),
  };
}

import type { WriterContext } from "@/lib/formats/base/formatter";
import { loadPhoto } from "../core/files/photos";
import { withPictureShare } from "../platform/fair-share/caller";
import { runtime } from "../platform/runtime";

export function writerContext(): WriterContext {
  const { mark, shipped, settings } = runtime();
  return {
    mark,
    withPictureShare,
    fonts: { ...shipped.fonts, extra: settings.extraFonts },
    photoOf: async ({ photo }) => (typeof photo === "string" ? loadPhoto(photo) : undefined),
  };
}

import { hueOf, initialsOf } from "@/lib/resources/values/initials";
import { canWrite, openTypeface, type Typeface } from "../base/fonts";
import type { Fonts } from "../base/formatter";

const SILHOUETTE = '<circle cx="50" cy="40" r="16"/><path d="M20 84a30 24 0 0 1 60 0z"/>';

/** The letters as outlines, so that the picture does not depend on the fonts of the machine. */
function outlines(text: string, { font }: Typeface): string {
  const { glyphs, positions, advanceWidth } = font.layout(text);
  const scale = Math.min(40 / font.unitsPerEm, 76 / advanceWidth);
  let x = 0;
  const paths = glyphs.map((glyph, at) => {
    const path = `<path transform="translate(${x})" d="${glyph.path.toSVG()}"/>`;
    x += positions[at]?.xAdvance ?? 0;
    return path;
  });
  const [left, baseline] = [50 - (advanceWidth * scale) / 2, 50 + font.unitsPerEm * scale * 0.36];
  return `<g transform="translate(${left} ${baseline}) scale(${scale} ${-scale})">${paths.join("")}</g>`;
}

/** An SVG of a name's initials, in about the colour that the portal gives them. */
export async function initialsPicture(name: string, size: number, { bold, extra }: Fonts): Promise<string> {
  const initials = initialsOf(name);
  const typeface = (await Promise.all([bold, ...extra].map(openTypeface))).find((face) => canWrite(face, initials));
  const hue = (hueOf(name) + 330) % 360;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 100 100">
    <rect width="100" height="100" fill="hsl(${hue}, 70%, 90%)"/>
    <g fill="hsl(${hue}, 55%, 26%)">${initials && typeface ? outlines(initials, typeface) : SILHOUETTE}</g></svg>`;
}

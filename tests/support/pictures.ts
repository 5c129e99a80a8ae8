import sharp from "sharp";

/** 60 by 40 pixels, with the left half red and the right half blue. */
export const halves = () =>
  sharp({ create: { width: 30, height: 40, channels: 3, background: "red" } }).extend({
    right: 30,
    background: "blue",
  });

export async function colourAt(picture, left, top) {
  const [red, , blue] = await sharp(picture).extract({ left, top, width: 1, height: 1 }).raw().toBuffer();
  return red > 200 && blue < 60 ? "red" : blue > 200 && red < 60 ? "blue" : "other";
}

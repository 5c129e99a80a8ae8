import { expect, test } from "vitest";
import { shareRead } from "@/lib/server/platform/db/share-reads";

test("callers share only a read that starts after they asked", async () => {
  let [right, reads] = ["granted", 0];
  const read = () => Promise.resolve([right, ++reads]);
  const first = shareRead("key", read);
  right = "revoked";
  const later = [shareRead("key", read), shareRead("key", read)];
  expect(await Promise.all([first, ...later])).toEqual([
    ["granted", 1],
    ["revoked", 2],
    ["revoked", 2],
  ]);
  await expect(shareRead("key", () => Promise.reject(new Error("away")))).rejects.toThrow("away");
  expect(await shareRead("key", read)).toEqual(["revoked", 3]);
});

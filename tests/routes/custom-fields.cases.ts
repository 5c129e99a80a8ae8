import { expect } from "vitest";
import type { Case } from "./cases";

export const cases: Case[] = [
  {
    route: "POST /api/custom-fields/standard",
    needs: ["/admin/fields", "create"],
    arrange: ({ admin }) => ({
      gives: '"added":[{"name":"preferredName"',
      async afterwards({ text }) {
        expect((await admin.undo(JSON.parse(text).changeSetId)).status).toBe(200);
      },
    }),
  },
];

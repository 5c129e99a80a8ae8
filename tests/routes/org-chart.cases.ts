import { employee } from "../support/api-client";
import type { Case } from "./cases";
import { SCOPE } from "./samples";

async function team(admin) {
  const manager = await admin.create("employees", employee("The Manager", { departmentId: SCOPE }));
  return admin.create("employees", employee("The Report", { departmentId: SCOPE, managerId: manager.id }));
}

export const cases: Case[] = [
  { route: "GET /org-chart", needs: ["/org-chart", "read"], title: "Org chart" },
  {
    route: "GET /api/org-chart",
    needs: ["/employees", "read"],
    async arrange({ admin }) {
      const { id, managerId } = await team(admin);
      return { query: `managerId=${managerId}`, gives: { items: [{ id }] } };
    },
  },
  {
    route: "GET /api/org-chart/[id]",
    needs: ["/employees", "read"],
    arrange: async ({ admin }) => ({ at: await team(admin), gives: "The Manager" }),
  },
];

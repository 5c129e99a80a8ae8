import { employee } from "../support/api-client";
import { holdersOf, SIGNED_IN, type Case } from "./cases";

async function withAnniversary({ admin }) {
  await admin.create("employees", employee("Long Serving", { hireDate: "2014-06-06" }));
  return { at: { layer: "anniversaries" }, query: "today=2024-06-05", gives: "Long Serving" };
}

/** Signing in leads here, so those who lack the overview are sent on. */
const goesTo = (name) => (name === "scoped" ? "/employees" : "/login");

export const cases: Case[] = [
  {
    route: "GET /",
    who: SIGNED_IN,
    title: "Overview",
    arrange: (_, { name }) => ([...holdersOf("/", "read"), "all but"].includes(name) ? {} : { leadsTo: goesTo(name) }),
  },
  { route: "GET /api/overview", needs: ["/", "read"], arrange: withAnniversary },
  { route: "GET /api/overview/[layer]", needs: ["/", "read"], arrange: withAnniversary },
];

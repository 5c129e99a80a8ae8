import { ANY_OBJECT, pageOf, pageWith } from "@/lib/contracts/openapi";
import type { Overview } from "@/lib/contracts/overview";
import { BIRTHDAY } from "@/lib/server/core/people/examples";

export const TODAY = { today: "The reader's date" };

export const FIGURES: Overview = {
  total: 130,
  headcount: {
    label: "On the staff",
    count: 124,
    query: "filter[hireDate][notAfter]=2024-05-31&filter[endDate][notBefore]=2024-05-31",
  },
  attention: [{ label: "No email", count: 2, query: "filter[emailAddress][empty]=true" }],
  birthdays: [BIRTHDAY],
  birthdayCount: 1,
};

export const COMING = { description: "A page", schema: pageOf(ANY_OBJECT), example: pageWith(BIRTHDAY) };

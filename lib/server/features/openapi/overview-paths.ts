import { answer, idIn, ONE, operation, PAGING, parameter, tagged, type Paths } from "./operations";
import { ANY_OBJECT, ID, pageOf } from "./record-schemas";

const TODAY = parameter("query", "today", "The reader's date");

export const overviewPaths = (): Paths =>
  tagged("Overview", {
    "/api/overview": {
      get: operation("readOverview", "Headcount, joiners, leavers and gaps", answer("The figures"), {
        parameters: [TODAY],
      }),
    },
    "/api/overview/{layer}": {
      get: operation(
        "listComing",
        "The birthdays or anniversaries of two weeks",
        answer("A page", pageOf(ANY_OBJECT)),
        {
          parameters: [{ ...idIn("layer"), schema: { enum: ["birthdays", "anniversaries"] } }, TODAY, ...PAGING],
        },
      ),
    },
    "/api/org-chart": {
      get: operation("listReports", "A manager's reports, or those at the top", answer("A page", pageOf(ANY_OBJECT)), {
        parameters: [...PAGING, parameter("query", "managerId", "The manager", ID)],
      }),
    },
    "/api/org-chart/{id}": {
      get: operation("readChain", "From the top down to an employee", answer("The chain"), ONE),
    },
  });

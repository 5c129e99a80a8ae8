import { isCalendarDate } from "@/lib/resources/dates";
import { allowOnly, refuseParameter } from "@/lib/resources/parameters";
import { dateText } from "@/lib/resources/time-zones";
import { describeOverview } from "@/lib/server/overview/describe-overview";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/",
      action: "read",
      answers: "document",
      query(parameters) {
        allowOnly(parameters.keys(), ["today"]);
        const today = parameters.get("today") ?? dateText(Date.now());
        return isCalendarDate(today) && /^[12]/.test(today)
          ? today
          : refuseParameter("today", "give a date as YYYY-MM-DD.");
      },
    },
    ({ access, query }) => describeOverview(access, query),
  ),
});

import { addGoogleAccount, MANAGING } from "@/lib/server/features/calendar/accounts";
import { consentAddress } from "@/lib/server/features/calendar/google";
import { originOf } from "@/lib/server/http/client";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ ...MANAGING, answers: "document", describe: { leftOut: "portal" } }, ({ access, request }) => ({
    url: consentAddress(access, originOf(request.headers)),
  })),
  // Google sends the browser back here.
  GET: endpoint(
    { ...MANAGING, answers: "response", query: (parameters) => parameters, describe: { leftOut: "portal" } },
    async ({ access, request, query }) => {
      const Location = await addGoogleAccount(access, originOf(request.headers), query);
      return new Response(null, { status: 303, headers: { Location } });
    },
  ),
});

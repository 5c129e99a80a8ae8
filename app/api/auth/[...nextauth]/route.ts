import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

const signIn = endpoint(
  { public: true, answers: "response", query: () => undefined, describe: { leftOut: "signIn" } },
  async ({ request }) => {
    // The host loads every route for the OpenAPI document, and next-auth can only be loaded inside Next.js.
    const { handleSignIn } = await import("@/lib/server/features/identity/next-auth");
    return handleSignIn(request);
  },
);

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({ GET: signIn, POST: signIn });

import { handleSignIn } from "@/lib/server/features/identity/next-auth";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

const signIn = endpoint(
  { public: true, answers: "response", query: () => undefined, describe: { leftOut: "signIn" } },
  ({ request }) => handleSignIn(request),
);

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({ GET: signIn, POST: signIn });

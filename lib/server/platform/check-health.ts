import { message } from "@/lib/messages/translate";
import { faultOfDatabase } from "./db/errors";
import { tryAgain } from "./fair-share/shares";
import { runtime } from "./runtime";

export async function checkHealth(): Promise<{ status: "ok" }> {
  await runtime()
    .health.check()
    .catch((error: unknown) =>
      Promise.reject(tryAgain(503, faultOfDatabase(error) ?? message("platform.database.down"))),
    );
  return { status: "ok" };
}

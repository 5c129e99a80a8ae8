// The page for trying the API: Swagger UI, from this server's own copy.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { loginPath } from "@/lib/contracts/return-path";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { authenticate } from "@/lib/server/http/authenticate";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { runtime } from "@/lib/server/platform/runtime";

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>API · Muster</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/api/docs/swagger-ui.css">
<main id="explorer"></main>
<script src="/api/docs/swagger-ui-bundle.js"></script>
<script src="/api/docs/start.js"></script>
</html>
`;

// Without validatorUrl: null, it would send the description's address to swagger.io.
// Left to itself, it would not show an example of XML as it is, but try to make one from the schema.
// It would also keep the state of a multipart form as the text of the next media type that is chosen.
const START = `document.documentElement.classList.toggle("dark-mode", matchMedia("(prefers-color-scheme: dark)").matches);
const examplesAsGiven = () => ({
  statePlugins: { oas3: { wrapActions: {
    setRequestContentType: (set, { oas3Actions, oas3Selectors }) => ({ value, pathMethod }) => {
      const wasForm = oas3Selectors.requestContentType(...pathMethod) === "multipart/form-data";
      set({ value, pathMethod });
      if (wasForm && value !== "multipart/form-data") oas3Actions.setRequestBodyValue({ value: undefined, pathMethod });
    },
  } } },
  afterLoad({ fn }) {
    const { getSampleSchema } = fn;
    fn.getSampleSchema = (schema, type, config, example) =>
      typeof example === "string" ? example : getSampleSchema(schema, type, config, example);
  },
});
SwaggerUIBundle({ plugins: [examplesAsGiven], url: "/api/openapi.json", dom_id: "#explorer", validatorUrl: null, tryItOutEnabled: true, defaultModelsExpandDepth: 0 });
`;

const sent = (body: BodyInit, type: string): Response =>
  new Response(body, { headers: { "Content-Type": `text/${type}; charset=utf-8` } });

/** It takes any credentials. A browser that has none is sent to sign in, and not shown a password dialog. */
export async function explorerPage({ headers }: Request): Promise<Response> {
  try {
    await authenticate(headers);
    return sent(PAGE, "html");
  } catch (error) {
    if (!(error instanceof Problem && error.status === 401 && headers.get("accept")?.includes("text/html")))
      throw error;
    noteInExchange({ refusal: "notSignedIn" });
    return new Response(null, { status: 307, headers: { Location: loginPath("/api/docs") } });
  }
}

export async function explorerFile(name: string): Promise<Response> {
  if (name === "start.js") return sent(START, "javascript");
  if (name !== "swagger-ui.css" && name !== "swagger-ui-bundle.js") throw new Problem(404, message("http.noSuchFile"));
  return sent(await readFile(join(runtime().shipped.swaggerUi, name)), name.endsWith(".css") ? "css" : "javascript");
}

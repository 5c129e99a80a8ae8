import { readdirSync } from "node:fs";
import { join } from "node:path";

/** Each page and route handler in a checkout's `app`, as `{ path: "/api/jobs/[id]", kind: "route" }`. */
export function filesOfApp(checkout) {
  return readdirSync(join(checkout, "app"), { recursive: true }).flatMap((file) => {
    const plain = `/${file.replaceAll("\\", "/")}`.replace(/\/\(\w+\)/g, "");
    const [, path, kind] = /^(.*)\/(page|route)\.\w+$/.exec(plain) ?? [];
    return kind ? { path: path || "/", kind } : [];
  });
}

/** Every `METHOD /path` of a checkout. A handler's methods are those that it names in `Allow`, when asked through `send`. */
export async function routeTable(checkout, send, origin) {
  const table = [];
  for (const { path, kind } of filesOfApp(checkout)) {
    const address = origin + path.replace(/\[\.{3}\w+\]/, "a/b/c/d/e/f").replace(/\[\w+\]/g, "x");
    const answer = kind === "route" && (await send(new Request(address, { method: "OPTIONS" })));
    const methods = answer ? answer.headers.get("allow").split(", ") : ["GET"];
    for (const method of methods) if (!["HEAD", "OPTIONS"].includes(method)) table.push(`${method} ${path}`);
  }
  return table.sort();
}

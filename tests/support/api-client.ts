import { basic } from "./users";

/** A small client over any `Request → Response` function. An object is sent as JSON, and JSON comes back parsed. */
export function apiClient(send, origin, user?) {
  async function call(method, path, body?, headers = {}) {
    const isRaw = [Uint8Array, FormData, URLSearchParams, ReadableStream].some((type) => body instanceof type);
    const response = await send(
      new Request(`${origin}/api/${path}`, {
        method,
        body: isRaw || typeof body === "string" ? body : JSON.stringify(body),
        duplex: "half",
        headers: {
          ...(user && { authorization: basic(user) }),
          ...(body !== undefined && !isRaw && { "content-type": "application/json" }),
          ...headers,
        },
      }),
    );
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const isJson = text && /[/+]json/.test(response.headers.get("content-type"));
    const changeSetId = Number(response.headers.get("change-set-id")) || undefined;
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
      bytes,
      changeSetId,
    };
  }

  async function succeed(...request) {
    const { status, body } = await call(...request);
    if (status >= 300) throw new Error(`${request[0]} ${request[1]} answered ${status}: ${body.detail}`);
    return body;
  }

  return {
    call,
    get: (path, headers?) => call("GET", path, undefined, headers),
    post: (path, body?, headers?) => call("POST", path, body, headers),
    patch: (path, body, headers?) => call("PATCH", path, body, headers),
    put: (path, body, headers?) => call("PUT", path, body, headers),
    delete: (path, headers?) => call("DELETE", path, undefined, headers),
    importCsv: (resource, csv, query = "") =>
      call("POST", `${resource}/import?${query}`, csv, { "content-type": "text/csv" }),
    importFile(resource, name, content, query = "") {
      const form = new FormData();
      form.set("file", new File([content], name));
      return call("POST", `${resource}/import?${query}`, form);
    },
    /** Sends a body of any type. */
    send: (method, path, type, body, headers?) => call(method, path, body, { "content-type": type, ...headers }),
    undo: (changeSetId, query = "") => call("POST", `change-sets/${changeSetId}/undo?${query}`),
    read: (path) => succeed("GET", path),
    create: (resource, values) => succeed("POST", resource, values),
    createMany: async (resource, rows) => (await succeed("POST", `${resource}/bulk`, { create: rows })).items,
    /** One field of each record that a list gives. */
    pluck: async (path, field) => (await succeed("GET", path)).items.map((item) => item[field]),
  };
}

export const employee = (name, more = {}) => ({ firstName: name.split(" ")[0], lastName: name.split(" ")[1], ...more });

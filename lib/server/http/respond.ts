import type { Output } from "@/lib/formats/base/formatter";
import { logError } from "../platform/log/log";

/**
 * A body that is produced as fast as the client reads it. `close` runs however it ends. A failure midway breaks the
 * connection, so that a part is never taken for the whole.
 */
function streamBody(
  chunks: AsyncIterable<string | Uint8Array>,
  request: Request,
  close?: () => Promise<void>,
): ReadableStream<Uint8Array> | null {
  if (request.method === "HEAD" || request.signal.aborted) {
    void close?.();
    return null;
  }
  if (close) request.signal.addEventListener("abort", () => void close());
  const iterator = chunks[Symbol.asyncIterator]();
  let isCancelled = false;
  return new ReadableStream({
    async pull(controller) {
      try {
        const next = await iterator.next();
        if (!next.done)
          return controller.enqueue(typeof next.value === "string" ? Buffer.from(next.value) : next.value);
        await close?.();
        controller.close();
      } catch (error) {
        await close?.();
        if (!isCancelled && !request.signal.aborted) logError("streaming an answer", error);
        controller.error(error);
      }
    },
    async cancel() {
      isCancelled = true;
      await close?.();
      await iterator.return?.();
    },
  });
}

export async function respond(
  request: Request,
  output: Output,
  init: ResponseInit,
  close?: () => Promise<void>,
): Promise<Response> {
  if (typeof output !== "string" && !(output instanceof Promise)) {
    return new Response(streamBody(output, request, close), init);
  }
  const body = Buffer.from(await output);
  await close?.();
  const response = new Response(body, init);
  response.headers.set("Content-Length", String(body.length));
  return response;
}

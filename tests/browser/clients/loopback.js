// What the clients in this folder share. Each prints lines of JSON, for the test that runs it.

import { once } from "node:events";
import { createServer } from "node:http";
import { finished } from "node:stream/promises";

export function tell(fact) {
  console.log(JSON.stringify(fact));
}

/** A server on any free port. `visit` has the test open a URL, and waits for the browser to come back. */
export async function listen() {
  const server = createServer((_, response) => response.end("Back at the client"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  async function visit(url) {
    tell({ open: String(url) });
    for (;;) {
      const [request, response] = await once(server, "request");
      if (request.url === "/favicon.ico") continue;
      // So that the page has been sent before the client ends.
      await finished(response);
      return new URL(request.url, origin);
    }
  }
  return { origin, visit };
}

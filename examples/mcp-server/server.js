// An MCP server whose users sign in through Latchkey. docs/oauth.md says how to run it.

import { createServer } from "node:http";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";

const latchkey = process.env.LATCHKEY_URL ?? "http://localhost:3000";
const port = Number(process.env.PORT ?? 8000);
/** These two must be in Latchkey's LATCHKEY_RESOURCES and LATCHKEY_OPEN_SCOPES. */
const resource = `http://localhost:${port}/mcp`;
const scope = "tools";
/** RFC 9728: it tells a client where to sign in. */
const metadataPath = "/.well-known/oauth-protected-resource/mcp";

/** @typedef {{userId: string | null, clientId?: string, scopes: string[]}} Caller */

/**
 * Asks Latchkey, which also knows whether the user has withdrawn the grant.
 * @param {string | undefined} authorization
 * @returns {Promise<Caller | undefined>}
 */
async function callerOf(authorization = "") {
  // Without `credential`, it also takes your own app's tokens and API keys, on which anyone can put any scope.
  const url = `${latchkey}/api/v1/auth/check?${new URLSearchParams({ audience: resource, credential: "client" })}`;
  const answer = await fetch(url, { headers: { authorization }, signal: AbortSignal.timeout(10_000) });
  if (answer.status === 401 || answer.status === 403) return undefined;
  if (!answer.ok) throw new Error(`Latchkey answered ${answer.status}`);
  return answer.json();
}

/** @param {Caller} caller */
function toolsFor({ userId, clientId }) {
  const server = new McpServer({ name: "example", version: "1.0.0" });
  server.registerTool("whoami", { description: "Says who is calling" }, () => ({
    content: [{ type: "text", text: JSON.stringify({ userId, clientId }) }],
  }));
  return server;
}

/**
 * @param {import("node:http").IncomingMessage} request
 * @param {import("node:http").ServerResponse} response
 */
async function answer(request, response) {
  if (request.url === metadataPath) {
    const metadata = { resource, authorization_servers: [latchkey], scopes_supported: [scope] };
    return response.writeHead(200, { "Content-Type": "application/json" }).end(JSON.stringify(metadata));
  }
  if (request.url !== "/mcp") return response.writeHead(404).end();

  const caller = await callerOf(request.headers.authorization);
  if (!caller?.scopes.includes(scope)) {
    const problem = caller ? 'error="insufficient_scope", ' : "";
    const challenge = `Bearer ${problem}scope="${scope}", resource_metadata="${new URL(metadataPath, resource)}"`;
    return response.writeHead(caller ? 403 : 401, { "WWW-Authenticate": challenge }).end();
  }
  // It keeps no sessions, so it has no stream for a GET to open.
  if (request.method !== "POST") return response.writeHead(405, { Allow: "POST" }).end();
  const [server, transport] = [toolsFor(caller), new StreamableHTTPServerTransport()];
  response.on("close", () => server.close());
  await server.connect(transport);
  return transport.handleRequest(request, response);
}

createServer((request, response) =>
  answer(request, response).catch((error) => {
    console.error(String(error));
    if (!response.headersSent) response.writeHead(503);
    response.end();
  }),
).listen(port, "127.0.0.1", () => console.log(`The MCP server is at ${resource}`));

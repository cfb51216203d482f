// The MCP SDK's client. With a second argument it has a metadata document there, and else it registers.

import assert from "node:assert/strict";
import { UnauthorizedError } from "@modelcontextprotocol/sdk/client/auth.js";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { listen, tell } from "./loopback.js";

const [server, clientMetadataUrl] = process.argv.slice(2);
const { origin, visit } = await listen();
const kept = {};
const authProvider = {
  clientMetadataUrl,
  redirectUrl: `${origin}/callback`,
  clientMetadata: {
    client_name: "Agent",
    redirect_uris: [`${origin}/callback`],
    grant_types: ["authorization_code", "refresh_token"],
    token_endpoint_auth_method: "none",
  },
  clientInformation: () => kept.client,
  saveClientInformation: (client) => void (kept.client = client),
  tokens: () => kept.tokens,
  saveTokens: (tokens) => void (kept.tokens = tokens),
  codeVerifier: () => kept.verifier,
  saveCodeVerifier: (verifier) => void (kept.verifier = verifier),
  redirectToAuthorization: (url) => void (kept.returned = visit(url)),
};
const transport = () => new StreamableHTTPClientTransport(new URL(server), { authProvider });
const client = () => new Client({ name: "test", version: "1.0.0" });

const first = transport();
await assert.rejects(client().connect(first), UnauthorizedError);
await first.finishAuth((await kept.returned).searchParams.get("code"));

// As if it had expired, so that the SDK must refresh.
const { refresh_token } = kept.tokens;
kept.tokens.access_token = "expired";
const connected = client();
await connected.connect(transport());
assert.notEqual(kept.tokens.refresh_token, refresh_token);
const { content } = await connected.callTool({ name: "whoami" });
tell({ ...JSON.parse(content[0].text), token: kept.tokens.access_token });
process.exit(0);

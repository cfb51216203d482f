// Auth.js with its defaults, behind Node's HTTP server.

import { createServer } from "node:http";
import { Auth } from "@auth/core";

const [port, issuer, clientId, clientSecret] = process.argv.slice(2);
const provider = { id: "latchkey", name: "Latchkey", type: "oidc", issuer, clientId, clientSecret };
const config = { providers: [provider], secret: crypto.randomUUID(), trustHost: true, basePath: "/auth" };

createServer(async (incoming, outgoing) => {
  if (!incoming.url.startsWith("/auth/")) return outgoing.end("Back at the client");
  const { method, headers } = incoming;
  const options = { method, headers, body: method === "POST" ? incoming : null, duplex: "half" };
  const response = await Auth(new Request(`http://127.0.0.1:${port}${incoming.url}`, options), config);
  outgoing.writeHead(response.status, [...response.headers].flat()).end(await response.text());
}).listen(Number(port), "127.0.0.1");

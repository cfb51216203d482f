// The least that is an OpenID provider, over TLS with the certificate and key that the arguments name.
// Prints its issuer. For each nonce on its input it prints a code, which is the ID token itself, so
// that a timed callback waits for no signature.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { exportJWK, generateKeyPair, SignJWT } from "jose";

const [cert, key] = process.argv.slice(2).map((file) => readFileSync(file));
const server = createServer({ cert, key }).listen(0, "127.0.0.1");
server.keepAliveTimeout = 0;
await once(server, "listening");
const issuer = `https://localhost:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
const { publicKey, privateKey } = await generateKeyPair("RS256");
const header = { alg: "RS256", kid: "bench" };

/** @type {Record<string, object>} */
const documents = {
  "/.well-known/openid-configuration": {
    ...{ issuer, jwks_uri: `${issuer}/keys` },
    ...{ authorization_endpoint: `${issuer}/authorize`, token_endpoint: `${issuer}/token` },
  },
  "/keys": { keys: [{ ...(await exportJWK(publicKey)), ...header }] },
};
server.on("request", async (request, response) => {
  const id_token = new URLSearchParams(await text(request)).get("code");
  response.setHeader("content-type", "application/json");
  response.end(JSON.stringify(documents[request.url ?? ""] ?? { id_token, access_token: "unused", token_type: "Bearer" }));
});
console.log(issuer);

for await (const nonce of createInterface(process.stdin)) {
  const claims = { iss: issuer, aud: "bench", sub: "ada", nonce, email: "ada@example.com", email_verified: true };
  console.log(await new SignJWT(claims).setProtectedHeader(header).setIssuedAt().setExpirationTime("5m").sign(privateKey));
}

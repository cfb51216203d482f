// oidc-provider with its store in memory and RS256 JWTs, signed by the key in the file that the
// first argument names. Prints its port, and then a new code for each line of input.
import assert from "node:assert";
import { createPrivateKey } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import Provider from "oidc-provider";

const [keyFile, redirectUri, resource, codeChallenge] = process.argv.slice(2);
const [clientId, accountId, scope] = ["bench", "ada", "openid email offline_access"];

const provider = new Provider("https://auth.example.com", {
  jwks: { keys: [createPrivateKey(readFileSync(keyFile)).export({ format: "jwk" })] },
  clients: [
    {
      client_id: clientId,
      client_secret: "bench",
      redirect_uris: [redirectUri],
      grant_types: ["authorization_code", "refresh_token", "client_credentials"],
    },
  ],
  claims: { email: ["email", "email_verified"] },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, email: "ada@example.com", email_verified: true }) }),
  routes: { token: "/oauth/token" },
  rotateRefreshToken: true,
  ttl: { AccessToken: 900, ClientCredentials: 900, IdToken: 900, Grant: 86_400, RefreshToken: 86_400 },
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: { enabled: true, getResourceServerInfo: () => ({ scope: "orders", accessTokenFormat: "jwt" }) },
  },
});
const server = createServer(provider.callback()).listen(0, "127.0.0.1");
server.keepAliveTimeout = 0;
await once(server, "listening");
console.log(/** @type {import("node:net").AddressInfo} */ (server.address()).port);

createInterface(process.stdin).on("line", async () => {
  const [client, grant] = [await provider.Client.find(clientId), new provider.Grant({ clientId, accountId })];
  assert(client);
  grant.addOIDCScope(scope);
  grant.addResourceScope(resource, "orders");
  const code = new provider.AuthorizationCode({
    ...{ client, accountId, redirectUri, resource, codeChallenge, codeChallengeMethod: "S256" },
    ...{ scope: `${scope} orders`, grantId: await grant.save(), gty: "authorization_code" },
  });
  console.log(await code.save());
});

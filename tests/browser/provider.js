// Runs someone else's provider on loopback, with one client and two people.
// Usage: node provider.js TYPE PORT REDIRECT_URI

import { createEmulator } from "emulate";
import Provider from "oidc-provider";

const [type, port, redirectUri] = process.argv.slice(2);
// Another site than Latchkey's localhost, so that the browser's rules on cookies apply.
const url = `http://127.0.0.1:${port}`;
const client = { client_id: "latchkey", client_secret: "client-secret", redirect_uris: [redirectUri] };

if (type === "oidc") {
  const provider = new Provider(url, {
    clients: [client],
    pkce: { required: () => true },
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: sub.includes("@") ? sub : `${sub}@gmail.com`, email_verified: true, name: `${sub} Example` }),
    }),
  });
  provider.listen(Number(port), "127.0.0.1");
} else {
  const users = ["ada", "grace"].map((login) => ({
    login, email: `${login}@gmail.com`, name: `${login} Example`, given_name: login, family_name: "Example",
  }));
  const clients = [{ ...client, name: "Latchkey", team_id: "TEAM123456" }];
  const seed = { [type]: { users, [type === "github" ? "oauth_apps" : "oauth_clients"]: clients } };
  await createEmulator({ service: type, port: Number(port), baseUrl: url, seed });
}

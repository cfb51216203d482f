// Makes an organisation with Better Auth's plugin, and prints its tables.
import process from "node:process";

import { betterAuth } from "better-auth";
import { memoryAdapter } from "better-auth/adapters/memory";
import { organization } from "better-auth/plugins";

const tables = { user: [], account: [], session: [], verification: [], organization: [], member: [], invitation: [] };
const auth = betterAuth({
  baseURL: "http://localhost",
  secret: "a-secret-for-fixtures-0123456789-abcdefghij",
  database: memoryAdapter(tables),
  emailAndPassword: { enabled: true },
  plugins: [organization()],
  telemetry: { enabled: false },
});
const signUp = (name) => auth.api.signUpEmail({ body: { name, email: `${name}@example.com`, password: "a long password" }, returnHeaders: true });
const [ada, bob] = [await signUp("ada"), await signUp("bob"), await signUp("carol")];
const headers = { cookie: ada.headers.get("set-cookie").split(";")[0] };
const { id: organizationId } = await auth.api.createOrganization({ headers, body: { name: "Acme", slug: "acme", metadata: { size: 3 } } });
await auth.api.addMember({ body: { organizationId, userId: bob.response.user.id, role: ["member", "admin"] } });
await auth.api.createInvitation({ headers, body: { organizationId, email: "carol@example.com", role: "admin" } });
process.stdout.write(JSON.stringify(tables));

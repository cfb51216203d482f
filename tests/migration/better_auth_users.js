// Signs users up with Better Auth, and prints its `user` table joined to `account.password`.
// The argument is a JSON list of {email, name, password}.
import process from "node:process";

import { betterAuth } from "better-auth";
import { memoryAdapter } from "better-auth/adapters/memory";

const tables = { user: [], account: [], session: [], verification: [] };
const auth = betterAuth({
  baseURL: "http://localhost",
  secret: "a-secret-for-fixtures-0123456789-abcdefghij",
  database: memoryAdapter(tables),
  emailAndPassword: { enabled: true },
  telemetry: { enabled: false },
});
for (const body of JSON.parse(process.argv[2])) {
  await auth.api.signUpEmail({ body });
}
const rows = tables.user.map((user) => ({
  ...user,
  image: user.image ?? null,
  password: tables.account.find((account) => account.userId === user.id).password,
}));
process.stdout.write(JSON.stringify(rows));

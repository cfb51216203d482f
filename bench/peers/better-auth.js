// Better Auth with its defaults, on the SQLite file named by the first argument. Prints its port.
import { once } from "node:events";
import { createServer } from "node:http";
import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { toNodeHandler } from "better-auth/node";
import Database from "better-sqlite3";

const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

// The same durability as Latchkey's local store.
const database = new Database(process.argv[2]);
database.pragma("journal_mode = WAL");
database.pragma("synchronous = NORMAL");
const options = {
  baseURL: `http://127.0.0.1:${port}`,
  secret: crypto.randomUUID(),
  database,
  emailAndPassword: { enabled: true },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
};
await (await getMigrations(options)).runMigrations();
server.keepAliveTimeout = 0;
server.on("request", toNodeHandler(betterAuth(options)));
console.log(port);

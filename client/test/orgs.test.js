// With storage. Tabs need a browser: see tests/browser/test_orgs.py.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { createClient } from "../dist/index.js";
import { createVerifier } from "../dist/server.js";
import { intercept, memoryStorage, newAddress, password, startLatchkey } from "./latchkey.js";

const latchkey = await startLatchkey({ LATCHKEY_ORGS: "users", LATCHKEY_REFRESH_GRACE: "0", LATCHKEY_ACCESS_TTL: "900" });
const { url, command } = latchkey;
after(latchkey.stop);

/** A user who is an admin of Acme and a member of Zed. */
async function member() {
  const [auth, email] = [createClient({ url, storage: memoryStorage() }), newAddress()];
  await auth.signUp({ email, password });
  const [zed, acme] = [["Zed", "member"], ["Acme", "admin"]].map(([name, role]) => {
    const org = command("orgs", "create", name);
    command("orgs", "add-member", org.id, email, "--role", role);
    return org;
  });
  return { auth, email, acme, zed };
}

const withToken = (token) => ({ headers: { authorization: `Bearer ${token}` } });

test("a user lists their organisations and switches, and a refusal changes nothing", async () => {
  const { auth, acme, zed } = await member();
  assert.equal(auth.getState().org, null);
  assert.deepEqual((await auth.listOrgs()).map(({ id, role }) => [id, role]), [[acme.id, "admin"], [zed.id, "member"]]);
  assert.equal((await auth.switchOrg(zed.slug)).org.id, zed.id);
  await assert.rejects(auth.switchOrg(command("orgs", "create", "Other").id), (error) => error.body.reason === "NOT_A_MEMBER");
  assert.equal((await auth.refresh()).org.id, zed.id);
  await auth.signOut();
  await assert.rejects(auth.switchOrg(zed.id), { status: 401 });
});

test("a member who is removed stays signed in, and their request goes to no other organisation", async (t) => {
  const { auth, email, acme } = await member();
  await auth.switchOrg(acme.id);
  command("orgs", "remove-member", acme.id, email);
  const [sent, later] = [intercept(t, "/check"), Date.now() + 901_000];
  t.mock.method(Date, "now", () => later);
  await assert.rejects(auth.fetch(`${url}/api/v1/auth/check`), (error) => error.body.reason === "NOT_A_MEMBER");
  assert.deepEqual([sent.length, auth.getState().user.email, auth.getState().org], [0, email, null]);
  assert.equal((await auth.fetch(`${url}/api/v1/auth/check`)).status, 200);
});

test("a request that was meant for no organisation is not sent in one", async (t) => {
  const { auth, email, acme, zed } = await member();
  command("orgs", "remove-member", zed.id, email);
  const later = Date.now() + 901_000;
  t.mock.method(Date, "now", () => later);
  await assert.rejects(auth.fetch(`${url}/api/v1/auth/check`), /organisation has changed/);
  assert.equal(auth.getState().org.id, acme.id);
});

for (const offline of [false, true]) {
  test(`a route requires an organisation, a role or a permission, ${offline ? "offline" : "by asking"}`, async () => {
    const { auth, email, acme, zed } = await member();
    const { verify } = createVerifier({ url, offline });
    const inNone = withToken(await auth.getToken());
    await auth.switchOrg(acme.id);
    const request = withToken(await auth.getToken());

    const met = [{ org: true }, { org: [zed.id, acme.id.toUpperCase()] }, { orgRole: "Admin" }, { org: acme.id, permission: "org:keys" }];
    for (const requirement of met) {
      assert.equal((await verify(request, requirement)).org.slug, acme.slug);
      await assert.rejects(verify(inNone, requirement), { status: 403 });
    }
    for (const requirement of [{ org: zed.id }, { org: acme.slug }, { orgRole: "owner" }, { permission: "org" }]) {
      await assert.rejects(verify(request, requirement), { status: 403 });
    }
    for (const requirement of [{ org: undefined }, { org: false }, { permission: [] }, { permissions: "org:keys" }]) {
      await assert.rejects(verify(request, requirement), TypeError);
    }
    command("orgs", "set-role", acme.id, email, "member");
    assert.equal((await verify(request)).org.role, offline ? "admin" : "member");
  });
}

test("an organisation's key passes only a route that names its kind", async () => {
  const org = command("orgs", "create", "Acme");
  const request = withToken(command("orgs", "create-api-key", org.id, "CI", "--role", "admin").key);
  const { verify } = createVerifier({ url });
  await assert.rejects(verify(request, { permission: "org:keys" }), { status: 403 });
  const caller = await verify(request, { credential: ["session", "orgKey"], org: org.id, permission: "org:keys" });
  assert.deepEqual([caller.credential, caller.userId], ["orgKey", null]);
  assert.throws(() => createVerifier({ url, permission: "org:keys" }), /no option/);
});

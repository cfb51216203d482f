// Every grant, with `openid-client`. Its `oauth4webapi` checks the access tokens by RFC 9068.

import assert from "node:assert/strict";
import * as oauth from "oauth4webapi";
import * as client from "openid-client";
import { listen, tell } from "./loopback.js";

const [issuer, id, secret, resource] = process.argv.slice(2);
const execute = [client.allowInsecureRequests, client.enableNonRepudiationChecks];
const config = await client.discovery(new URL(issuer), id, secret, undefined, { execute });
const { origin, visit } = await listen();

function accessClaims({ access_token }) {
  const request = new Request(resource, { headers: { authorization: `Bearer ${access_token}` } });
  return oauth.validateJwtAccessToken(config.serverMetadata(), request, resource, { [oauth.allowInsecureRequests]: true });
}

async function codeFlow(more) {
  const [pkceCodeVerifier, state, nonce] = [client.randomPKCECodeVerifier(), client.randomState(), client.randomNonce()];
  const url = client.buildAuthorizationUrl(config, {
    redirect_uri: `${origin}/callback`,
    scope: "openid email offline_access",
    code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: "S256",
    resource, state, nonce, max_age: 3600, ...more,
  });
  const checks = { pkceCodeVerifier, expectedState: state, expectedNonce: nonce, maxAge: 3600 };
  return client.authorizationCodeGrant(config, await visit(url), checks, { resource });
}

const first = await codeFlow({ login_hint: "ada@example.com" });
const { sub } = first.claims();
const second = await client.refreshTokenGrant(config, first.refresh_token);
assert.equal((await accessClaims(second)).sub, sub);
assert.equal((await client.tokenIntrospection(config, second.access_token)).active, true);
tell(await client.fetchUserInfo(config, second.access_token, sub));
await client.tokenRevocation(config, second.refresh_token);
await assert.rejects(client.refreshTokenGrant(config, second.refresh_token), { error: "invalid_grant" });

assert.equal((await accessClaims(await client.clientCredentialsGrant(config, { resource }))).sub, id);

const device = await client.initiateDeviceAuthorization(config, { scope: "openid profile" });
tell(device);
const onDevice = await client.pollDeviceAuthorizationGrant(config, device);
tell(onDevice.claims());

// The test withdraws the grant before it opens this, so the user is asked again.
const { id_token } = await codeFlow();
await assert.rejects(client.refreshTokenGrant(config, onDevice.refresh_token), { error: "invalid_grant" });

const back = { id_token_hint: id_token, post_logout_redirect_uri: `${origin}/bye`, state: "left" };
assert.equal((await visit(client.buildEndSessionUrl(config, back))).href, `${origin}/bye?state=left`);
await assert.rejects(codeFlow({ prompt: "none" }), { error: "login_required" });
process.exit(0);

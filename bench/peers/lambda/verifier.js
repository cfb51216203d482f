import { createLocalJWKSet, jwtVerify } from "jose";
import { get, liveSession } from "./store.js";

export async function loadPublicKeys() {
  const keys = /** @type {import("jose").JWK[]} */ ((await get("latchkey-keys", "PUBLIC", "KEYS")).keys);
  return createLocalJWKSet({ keys: keys.map(({ kid, n, e }) => ({ kty: "RSA", kid, n, e })) });
}

/**
 * @param {{headers: {authorization: string}}} event
 * @param {import("jose").JWTVerifyGetKey} keys
 */
export async function caller(event, keys) {
  const expected = { issuer: process.env.LATCHKEY_PUBLIC_URL, audience: "latchkey", algorithms: ["RS256"] };
  const { payload } = await jwtVerify(event.headers.authorization.slice(7), keys, expected);
  const [user] = await liveSession(String(payload.userId), String(payload.sid));
  return user;
}

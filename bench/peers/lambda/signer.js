import { createDecipheriv, createHmac, hkdfSync } from "node:crypto";
import { GetSecretValueCommand, SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { importPKCS8, SignJWT } from "jose";
import { get, profile } from "./store.js";

/** @typedef {import("./store.js").Item} Item */
/** @typedef {Awaited<ReturnType<typeof loadSigner>>} Signer */

export const WEEK = 7 * 86_400_000;

export async function loadSigner() {
  const read = new GetSecretValueCommand({ SecretId: process.env.LATCHKEY_ROOT_SECRET_ARN });
  const [{ SecretString = "" }, { keys }] = await Promise.all([
    new SecretsManagerClient().send(read),
    get("latchkey-keys", "PRIVATE", "KEYS"),
  ]);
  /** @param {string} purpose */
  const derive = (purpose) => Buffer.from(hkdfSync("sha256", SecretString, "latchkey", purpose, 32));
  const { kid, pem } = keys[0];
  const sealed = Buffer.from(pem, "base64");
  const cipher = createDecipheriv("aes-256-gcm", derive("sealed-secrets"), sealed.subarray(0, 12));
  cipher.setAAD(Buffer.from(kid)).setAuthTag(sealed.subarray(-16));
  const plain = Buffer.concat([cipher.update(sealed.subarray(12, -16)), cipher.final()]);
  return { kid, key: await importPKCS8(plain.toString(), "RS256"), macKey: derive("refresh-token") };
}

/** @type {(signer: Signer, session: Item) => string} */
export function refreshToken(signer, session) {
  const [id, user, salt] = [session.id, session.user_id, session.salt].map((uuid) =>
    Buffer.from(uuid.replaceAll("-", ""), "hex"),
  );
  const generation = Buffer.alloc(4);
  generation.writeUInt32BE(session.generation);
  const mac = createHmac("sha256", signer.macKey).update(Buffer.concat([user, id, salt, generation]));
  return `lkr_${Buffer.concat([id, user, generation, mac.digest()], 64).toString("base64url")}`;
}

/** @type {(signer: Signer, user: Item, session: Item) => Promise<object>} */
export async function signedIn(signer, user, session) {
  const { id, email, email_verified, role } = user;
  const token = await new SignJWT({
    ...{ iss: process.env.LATCHKEY_PUBLIC_URL, aud: "latchkey", sub: id, userId: id },
    ...{ email, email_verified, role, sid: session.id, amr: session.methods },
    auth_time: Math.floor(session.created_at / 1000),
  })
    .setProtectedHeader({ alg: "RS256", typ: "JWT", kid: signer.kid })
    .setIssuedAt()
    .setExpirationTime("7d")
    .sign(signer.key);
  const tokens = { accessToken: token, refreshToken: refreshToken(signer, session), expiresIn: WEEK / 1000 };
  return { user: profile(user), token, tokens };
}

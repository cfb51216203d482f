// Verifying an access token by its signature alone.

import { type JWTPayload, type JWTVerifyGetKey, createRemoteJWKSet, errors, jwtVerify } from "jose";

import { LatchkeyError, unavailable } from "./http.js";
import type { Schemas } from "./types.js";

type Caller = Schemas["Identity"];

const INVALID = "Invalid or expired token";

export interface OfflineOptions {
  /** `LATCHKEY_ISSUER`, if it is set. */
  issuer?: string;
  /** `LATCHKEY_AUDIENCE`, if it is set. */
  audience?: string;
  /** `JWT_SECRET`, if that signs the tokens. */
  secret?: string;
}

interface Claims extends JWTPayload {
  userId?: string;
  email?: string;
  email_verified?: boolean;
  role?: string;
  groups?: string[];
  app_metadata?: Caller["appMetadata"];
  amr?: Caller["amr"];
  auth_time?: number;
  client_id?: string;
  scope?: string;
  org_id?: unknown;
  org_slug?: unknown;
  org_role?: unknown;
  org_permissions?: unknown;
}

export function offlineVerifier(url: string, clientAudiences: string[], options: OfflineOptions) {
  const { issuer = url, audience = "latchkey", secret } = options;
  const keys = secret ? () => new TextEncoder().encode(secret) : publishedKeys(url);
  const algorithms = secret ? ["HS256", "HS384", "HS512"] : ["RS256"];

  return async (token: string): Promise<Caller> => {
    try {
      const checks = { issuer, algorithms, clockTolerance: 30, requiredClaims: ["exp"] };
      const { payload, protectedHeader } = await jwtVerify<Claims>(token, keys, checks);
      const audiences = [payload.aud ?? []].flat();
      if (protectedHeader.typ === "at+jwt") {
        if (audiences.some((it) => clientAudiences.includes(it))) return clientCaller(payload, audiences);
        throw new LatchkeyError(401, { error: "UNAUTHORIZED", reason: "WRONG_AUDIENCE", message: INVALID });
      }
      if (audiences.includes(audience) && payload.userId) return ownCaller(payload);
      throw new Error("The token is for another audience");
    } catch (cause) {
      if (cause instanceof LatchkeyError) throw cause;
      // Its signature is good, so it is far more likely this verifier's `url` that is wrong.
      const isForAnotherIssuer = cause instanceof errors.JWTClaimValidationFailed && cause.claim === "iss";
      const message = isForAnotherIssuer ? `The token's issuer is ${cause.payload.iss}, not ${issuer}` : INVALID;
      throw new LatchkeyError(401, { error: "UNAUTHORIZED", reason: "AUTHENTICATION_REQUIRED", message }, { cause });
    }
  };
}

function publishedKeys(url: string): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(`${url}/.well-known/jwks.json`));
  return (header, token) =>
    keys(header, token).catch((cause) => {
      const isTheTokensFault = cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys;
      throw isTheTokensFault ? cause : unavailable("Latchkey's keys cannot be fetched", cause);
    });
}

function ownCaller(claims: Claims): Caller {
  return {
    userId: claims.userId ?? null,
    email: claims.email ?? null,
    emailVerified: claims.email_verified ?? false,
    username: null,
    role: claims.role ?? null,
    groups: claims.groups ?? [],
    appMetadata: claims.app_metadata ?? null,
    scopes: [],
    credential: "session",
    amr: claims.amr ?? [],
    authTime: claims.auth_time ? new Date(claims.auth_time * 1000).toISOString() : null,
    ...orgIn(claims),
  };
}

/** A hook can set these claims to anything in a token that has no organisation. No claim has the name. */
function orgIn({ org_id: id, org_slug: slug, org_role: role, org_permissions: permissions }: Claims): Pick<Caller, "org"> {
  const isWhole = typeof id === "string" && typeof slug === "string" && typeof role === "string" && Array.isArray(permissions);
  return isWhole ? { org: { id, name: slug, slug, role, permissions } } : {};
}

function clientCaller(claims: Claims, audiences: string[]): Caller {
  const { sub, client_id, scope, role, groups, amr, auth_time } = claims;
  return {
    ...ownCaller({ userId: sub === client_id ? undefined : sub, role, groups, amr, auth_time }),
    ...orgIn(claims),
    scopes: scope ? scope.split(" ") : [],
    credential: "client",
    clientId: client_id,
    audiences,
  };
}

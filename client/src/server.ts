// Latchkey on a server: who is calling, and may they.

import { LatchkeyError, baseUrl, hasStatus, request, unavailable } from "./http.js";
import { type OfflineOptions, offlineVerifier } from "./offline.js";
import { type Requirement, parseRequirement } from "./requirement.js";
import type { Reason, Schemas } from "./types.js";

export { LatchkeyError };
export type { OfflineOptions, Reason, Requirement };
export type Caller = Schemas["Identity"];

export interface VerifierOptions {
  /** Latchkey's URL. */
  url: string;
  /** Check only the signature. It saves a call, but takes no API key, and sees no sign-out until the token expires. */
  offline?: boolean | OfflineOptions;
  /** Also accept OAuth clients' tokens for these audiences. */
  clientAudiences?: string[];
}

/** A fetch-style request, Node's, or a Lambda's event. */
export interface HasHeaders {
  headers: Headers | Record<string, string | string[] | undefined>;
}

interface NodeResponse {
  locals?: Record<string, unknown>;
  writeHead(status: number, headers: Record<string, string>): { end(body: string): unknown };
}

export interface Verifier {
  /** Fails with a `LatchkeyError` whose status is 401, 403 or 503. */
  verify(request: HasHeaders, requirement?: Requirement): Promise<Caller>;
  /** Middleware that answers a refusal itself, or sets `response.locals.caller`. */
  express(requirement?: Requirement): (request: HasHeaders, response: NodeResponse, next: (error?: unknown) => void) => void;
  /** Wraps a fetch-style handler, which gets the caller after the request. */
  protect<R extends Request, Rest extends unknown[]>(
    handler: (request: R, caller: Caller, ...rest: Rest) => Response | Promise<Response>,
    requirement?: Requirement,
  ): (request: R, ...rest: Rest) => Promise<Response>;
}

export function createVerifier({ url: given, offline, clientAudiences, ...others }: VerifierOptions): Verifier {
  // To ignore one of these would let in whoever it was meant to keep out.
  const misplaced = Object.keys(others).find((name) => /role|group|scope|credential|permission|^org|^(client_?)?aud/i.test(name));
  if (misplaced) throw new TypeError(`${misplaced} is no option. Give clientAudiences here, and a requirement to each route`);
  const url = baseUrl(given);
  const audiences = [clientAudiences ?? []].flat();
  const verifyOffline = offline && offlineVerifier(url, audiences, offline === true ? {} : offline);

  function guard(requirement: Requirement = {}): (request: HasHeaders) => Promise<Caller> {
    const admit = parseRequirement(requirement, clientAudiences !== undefined);
    const identify = verifyOffline || checker(url, audiences, [requirement.credential ?? []].flat());
    return async ({ headers }) => {
      const caller = await identify(credentialIn(headers)).catch((error) => {
        if (hasStatus(error, 401, 403)) throw error;
        const message = hasStatus(error, 404) ? "The verifier's url is not Latchkey's" : "Latchkey cannot be reached. Try again";
        throw unavailable(message, error, 503);
      });
      admit(caller);
      return caller;
    };
  }

  return {
    verify: async (request, requirement) => guard(requirement)(request),

    express(requirement) {
      const verify = guard(requirement);
      return (request, response, next) => {
        const pass = (caller: Caller): void => {
          (response.locals ??= {}).caller = caller;
          next();
        };
        const refuse = (error: unknown): unknown => {
          const { status, headers, body } = refusal(error);
          return response.writeHead(status, headers).end(body);
        };
        verify(request).then(pass, refuse).catch(next);
      };
    },

    protect(handler, requirement) {
      const verify = guard(requirement);
      const refuse = (error: unknown): Response => {
        const { body, ...init } = refusal(error);
        return new Response(body, init);
      };
      return (request, ...rest) => verify(request).then((caller) => handler(request, caller, ...rest), refuse);
    },
  };
}

function checker(url: string, audiences: string[], kinds: string[]): (credential: string) => Promise<Caller> {
  const asked = new URLSearchParams();
  if (audiences.length > 0) asked.set("audience", audiences.join());
  // Latchkey refuses an organisation's key unless it is asked for.
  if (kinds.includes("orgKey")) asked.set("credential", kinds.join());
  const query = String(asked) && `?${asked}`;
  return async (credential) => {
    const headers = { Authorization: `Bearer ${credential}` };
    const caller = await request<Caller>(`${url}/api/v1/auth/check${query}`, { headers, redirect: "manual" }, 10);
    // Some other server that says 200 to everything must not let everyone in.
    if (!caller?.credential) throw new Error(`${url} did not answer as Latchkey does`);
    return caller;
  };
}

function credentialIn(headers: HasHeaders["headers"]): string {
  const header = (name: string): string =>
    String((typeof headers.get === "function" ? headers.get(name) : (headers as Record<string, unknown>)[name]) ?? "");
  const credential = /^Bearer +(.+)/i.exec(header("authorization"))?.[1] ?? header("x-api-key");
  if (/^[!-~]+$/.test(credential)) return credential;
  const message = "Send an access token or an API key as Authorization: Bearer";
  throw new LatchkeyError(401, { error: "UNAUTHORIZED", reason: "AUTHENTICATION_REQUIRED", message });
}

function refusal(error: unknown): { status: number; headers: Record<string, string>; body: string } {
  if (!(error instanceof LatchkeyError)) throw error;
  const headers = { "Content-Type": "application/json", ...(error.status === 401 && { "WWW-Authenticate": "Bearer" }) };
  return { status: error.status, headers, body: JSON.stringify(error.body) };
}

// Latchkey in the browser.

import { LatchkeyError, baseUrl, hasStatus } from "./http.js";
import { createPasskey, getPasskey } from "./passkeys.js";
import { type State, createSession } from "./session.js";
import type { Affiliation, Answer, Body, Fields, Method, Org, Reason, Routed, Schemas, User } from "./types.js";
import type { TokenStorage } from "./vault.js";
import { watch } from "./watch.js";

export { LatchkeyError };
export type { Affiliation, Org, Reason, Schemas, State, TokenStorage, User };

export interface ClientOptions {
  /** Latchkey's URL. */
  url: string;
  /** Where to keep the refresh token, for an app that is not on Latchkey's site and so gets no cookie. */
  storage?: TokenStorage;
}

export type SignInResult =
  | { status: "signed-in" | "enrolling"; user: Schemas["SignedIn"]["user"]; passwordRemoved?: boolean | null }
  /** Go on with `signInWithSecondFactor`, or with `signInWithPasskey` if that is the only method. */
  | { status: "second-factor"; mfaToken: string; methods: string[] }
  /** It worked, and signed nobody in. After a sign-up, the email must be verified first. */
  | { status: "no-session"; message: string; identitiesRemoved?: boolean };

export interface Client {
  getState(): State;
  /** Loads the user if nothing has yet. Returns a function that unsubscribes. */
  subscribe(listener: (state: State) => void): () => void;
  /** Null if nobody is signed in. Fails if Latchkey cannot say. */
  getUser(): Promise<User | null>;
  getToken(): Promise<string | undefined>;
  /** Gets a new token and the user as they are now. */
  refresh(): Promise<State>;
  /** Sends the access token to whatever URL it is given. It fails if a refresh on the way changes the tab's organisation. */
  fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response>;
  /** Any route below `/api/v1/auth/`, as the user. */
  call<M extends Method, Route extends string>(method: M, route: Routed<M, Route>, body?: Body<M, Route>): Promise<Answer<M, Route>>;
  /** Likewise as nobody, for a route that needs no session. */
  callPublic: Client["call"];

  /** All the user's organisations, in order of name. */
  listOrgs(): Promise<Affiliation[]>;
  /** Moves this tab, and no other that is in one. If it fails, the tab stays where it was. */
  switchOrg(idOrSlug: string): Promise<State>;

  /** Each of these six leads back to `returnTo`, or to the present page. */
  signInUrl(returnTo?: string): string;
  signUpUrl(returnTo?: string): string;
  accountUrl(returnTo?: string): string;
  providerUrl(provider: string, returnTo?: string): string;
  /** Where the user chooses or makes an organisation. */
  orgsUrl(returnTo?: string): string;
  /** Where this tab's organisation is managed. Without one, it is `orgsUrl`. */
  orgUrl(returnTo?: string): string;

  signUp(fields: Fields<"signUp">): Promise<SignInResult>;
  signIn(fields: Fields<"signIn">): Promise<SignInResult>;
  signInWithSecondFactor(fields: Fields<"signInWithSecondFactor">): Promise<SignInResult>;
  requestLoginLink(fields: Fields<"requestLoginLink">): Promise<void>;
  requestPasswordReset(fields: Fields<"requestPasswordReset">): Promise<void>;
  signInWithLink(fields: Fields<"signInWithLink">): Promise<SignInResult>;
  signInWithCode(fields: Fields<"signInWithCode">): Promise<SignInResult>;
  signInWithIdToken(fields: Fields<"signInWithIdToken">): Promise<SignInResult>;
  /** With `mediation: "conditional"` it is offered by a field whose `autocomplete` ends in `webauthn`. Pass on any `mfaToken`. */
  signInWithPasskey(options?: Pick<CredentialRequestOptions, "mediation" | "signal"> & { mfaToken?: string }): Promise<SignInResult>;
  verifyEmail(fields: Fields<"verifyEmail">): Promise<SignInResult>;
  resetPassword(fields: Fields<"resetPassword">): Promise<SignInResult>;
  addPasskey(fields?: Fields<"beginPasskey"> & { name?: string }): Promise<Schemas["Passkey"]>;
  /** If it fails for an outage, the user is still signed in. */
  signOut(options?: { all?: boolean }): Promise<void>;
}

export function createClient({ url: given, storage }: ClientOptions): Client {
  const url = baseUrl(given);
  if (!storage) warnIfAnotherSite(url);
  const session = createSession(url, storage);
  const { getState, getToken, refresh, send, asUser } = session;

  function call<T>(method: Method, route: string, body?: unknown): Promise<T> {
    return asUser((token) => send<T>(method, route, body, token), (outcome) => hasStatus(outcome, 401));
  }

  async function enter(route: string, body: object): Promise<SignInResult> {
    try {
      const answer = await session.enter<{ message: string }>(route, body);
      if (!("token" in answer)) return { status: "no-session", ...answer };
      const { user, passwordRemoved, mfaEnrolmentRequired } = answer;
      return { status: mfaEnrolmentRequired ? "enrolling" : "signed-in", user, passwordRemoved };
    } catch (error) {
      if (!hasStatus(error, 401) || error.body.error !== "MFA_REQUIRED") throw error;
      return { status: "second-factor", ...error.body.details };
    }
  }

  function hosted(path: string, returnTo: string | undefined = globalThis.location?.href): string {
    if (storage) throw new TypeError("The hosted pages sign in by cookie, so a client with storage cannot use them");
    if (!returnTo) return url + path;
    // Latchkey would take a bare path for one of its own.
    return `${url}${path}${path.includes("?") ? "&" : "?"}${new URLSearchParams({ return_to: new URL(returnTo, globalThis.location?.href).href })}`;
  }

  return {
    getState,
    subscribe: watch(session),
    getUser: () => getToken().then(() => getState().user),
    getToken,
    refresh,
    call,
    callPublic: (method, route, body) => send(method, route, body, ""),

    async fetch(input, init) {
      const original = new Request(input, init);
      const shown = getState().org;
      const attempt = async (token?: string): Promise<Response> => {
        // What was meant for one organisation, or for none, must not be done in another.
        if (token && shown !== undefined && getState().org?.id !== shown?.id) {
          throw new LatchkeyError(403, { error: "FORBIDDEN", reason: "NOT_A_MEMBER", message: "Your organisation has changed. Try again" });
        }
        const copy = original.clone();
        if (token) copy.headers.set("Authorization", `Bearer ${token}`);
        return fetch(copy);
      };
      return asUser(attempt, (outcome) => outcome instanceof Response && outcome.status === 401);
    },

    switchOrg: session.switchOrg,

    async listOrgs() {
      const orgs: Affiliation[] = [];
      for (let cursor: string | null = ""; cursor !== null; ) {
        const page: { items: Affiliation[]; nextCursor: string | null } = await call("GET", `orgs?limit=100&cursor=${cursor}`);
        orgs.push(...page.items);
        cursor = page.nextCursor;
      }
      return orgs.sort((one, other) => one.name.localeCompare(other.name));
    },

    orgsUrl: (returnTo) => hosted("/account/orgs", returnTo),
    orgUrl(returnTo) {
      const { org } = getState();
      return hosted(org ? `/account/org?id=${org.id}` : "/account/orgs", returnTo);
    },
    signInUrl: (returnTo) => hosted("/account/sign-in", returnTo),
    signUpUrl: (returnTo) => hosted("/account/sign-up", returnTo),
    accountUrl: (returnTo) => hosted("/account", returnTo),
    providerUrl: (provider, returnTo) => hosted(`/api/v1/auth/login/provider/${encodeURIComponent(provider)}`, returnTo),

    signUp: (fields) => enter("register", { apiKey: false, ...fields }),
    signIn: (fields) => enter("login", fields),
    signInWithSecondFactor: (fields) => enter("login/mfa", fields),
    requestLoginLink: (fields) => send("POST", "request-login-link", fields).then(() => {}),
    requestPasswordReset: (fields) => send("POST", "request-password-reset", fields).then(() => {}),
    signInWithLink: (fields) => enter("login/link", fields),
    signInWithCode: (fields) => enter("login/code", fields),
    signInWithIdToken: (fields) => enter("login/id-token", fields),
    verifyEmail: (fields) => enter("verify-email", { ...fields, signIn: true }),
    resetPassword: (fields) => enter("reset-password", { ...fields, signIn: true }),
    signOut: (options) => session.signOut(options?.all === true),

    async signInWithPasskey({ mfaToken, ...prompt } = {}) {
      const options = await send<Schemas["PasskeyOptions"]>("POST", "login/passkey/options");
      return enter("login/passkey", { ...(await getPasskey(options.publicKey, prompt)), mfaToken });
    },

    async addPasskey({ name, ...proof } = {}) {
      const options = await call<{ publicKey: PublicKeyCredentialCreationOptionsJSON }>("POST", "passkeys/options", proof);
      return call("POST", "passkeys", { ...(await createPasskey(options.publicKey)), name });
    },
  };
}

/** Signing in would seem to work, until the page is loaded again. */
function warnIfAnotherSite(url: string): void {
  const site = (host: string): string => host.split(".").slice(-2).join(".");
  const here = globalThis.location?.hostname;
  if (!here || site(here) === site(new URL(url).hostname)) return;
  console.warn(`Latchkey: ${here} gets no cookie from ${url}, which is another site. Give both one domain, or give the client storage`);
}

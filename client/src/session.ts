// The session: starting it, keeping it fresh for every tab, and ending it.
// The access token lives in memory and nowhere else.

import { LatchkeyError, hasStatus, request, unavailable } from "./http.js";
import { rememberOrg, rememberedOrg } from "./org.js";
import { connectTabs } from "./tabs.js";
import type { Method, Org, Schemas, User } from "./types.js";
import { type TokenStorage, isOneTabs, openVault } from "./vault.js";

export type State = (
  | { status: "signed-in"; user: User }
  | { status: "loading" | "signed-out"; user: null }
  /** The account needs a second factor and has none. The hosted sign-in page leads on from here. */
  | { status: "enrolling"; user: null; enrollingUser: User }
) & {
  /** The organisation that this tab is in, or null. Undefined unless someone is signed in and organisations are on. */
  org?: Org | null;
  /** Why the last refresh failed, unless it was for want of a session. */
  error?: Error;
};

interface Session {
  user: User;
  org?: Org | null;
  token: string;
  mustEnrol: boolean;
  refreshAt: number;
  expiresAt: number;
}

export const LOADING: State = { status: "loading", user: null };

export function createSession(url: string, storage: TokenStorage | undefined) {
  const name = `latchkey-refresh ${url}`;
  const vault = openVault(name, storage);
  const tabs = connectTabs<Session | null>(name, isOneTabs(storage) ? undefined : hear);
  const listeners = new Set<(state: State) => void>();
  /** Undefined until Latchkey has answered. */
  let session: Session | null | undefined;
  let orgId = rememberedOrg(name);
  let state = LOADING;
  let refreshing: Promise<State> | undefined;

  function publish(next: State): void {
    if (!next.error && JSON.stringify(next) === JSON.stringify(state)) return;
    state = next;
    // Later, so that a listener's own error cannot break a refresh.
    for (const listener of listeners) queueMicrotask(() => listeners.has(listener) && listener(next));
  }

  function adopt(next: Session | null, error?: Error): void {
    session = next;
    // A refusal may pass, and the tab is then where it was.
    if (!error) rememberOrg(name, (orgId = next?.org?.id));
    if (!next) publish({ status: "signed-out", user: null, error });
    else if (next.mustEnrol) publish({ status: "enrolling", user: null, enrollingUser: next.user });
    else publish({ status: "signed-in", user: next.user, ...(next.org !== undefined && { org: next.org }) });
  }

  /** Another tab's token is of no use to this one if it is for another organisation. */
  function hear(next: Session | null): void {
    const isSameUser = next && (!session || session.user.id === next.user.id);
    if (!isSameUser || !orgId || next.org?.id === orgId) adopt(next);
  }

  async function replace(answer?: Schemas["SignedIn"]): Promise<void> {
    await vault.settle(answer?.tokens.refreshToken);
    const next = answer ? sessionOf(answer) : null;
    adopt(next);
    tabs.tell(next);
  }

  function send<T>(method: Method, route: string, body?: unknown, token = session?.token, more?: object): Promise<T> {
    const init: RequestInit = {
      method,
      headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }), ...more },
      body: JSON.stringify(body),
      credentials: storage ? "omit" : "include",
      // Under `no-referrer` some browsers send `Origin: null`, which cookie mode refuses.
      referrerPolicy: "strict-origin",
    };
    // Or a request that hangs would hold the lock for good.
    return request(`${url}/api/v1/auth/${route.replace(/^\//, "")}`, init, 30);
  }

  async function tradeFor(orgId?: string): Promise<void> {
    const refreshToken = await vault.refreshToken();
    if (storage && !refreshToken) return adopt(null);
    const key = { "Idempotency-Key": await vault.retryKey() };
    const answer = await send<Schemas["SignedIn"]>("POST", "refresh-token", { refreshToken, orgId, cookie: !storage }, "", key);
    if (!answer?.tokens) throw unavailable("The server gave an unexpected answer. Try again");
    await replace(answer);
  }

  async function trade(): Promise<void> {
    try {
      await tradeFor(orgId).catch((error) => {
        // To lose an organisation is not to lose the session.
        if (hasStatus(error, 403) && /^(NOT_A_MEMBER|ORG_)/.test(error.body.reason)) return tradeFor();
        throw error;
      });
    } catch (error) {
      if (hasStatus(error, 401)) return replace();
      // A hook may have denied only this try, so the token and its key are kept for the next.
      if (hasStatus(error, 403)) return adopt(null, error);
      publish({ ...state, error: error as Error });
      throw error;
    }
  }

  function refresh(): Promise<State> {
    const stale = session;
    refreshing ??= tabs.inTurn(async () => {
      try {
        // Otherwise another tab has done it while this one waited.
        if (session === stale) await trade();
        return state;
      } finally {
        refreshing = undefined;
      }
    });
    return refreshing;
  }

  async function getToken(): Promise<string | undefined> {
    if (session === undefined || (session && Date.now() >= session.refreshAt)) {
      await refresh().catch((error) => {
        if (!session || Date.now() >= session.expiresAt) throw error;
      });
    }
    return session?.token;
  }

  function refuseIfNot(shown: string | undefined): void {
    if (!shown || !session || session.user.id === shown) return;
    throw new LatchkeyError(401, { error: "UNAUTHORIZED", reason: "AUTHENTICATION_REQUIRED", message: "Someone else has signed in" });
  }

  /** Tries once more after a 401, and never as anyone but whom the page was showing. */
  async function asUser<T>(attempt: (token?: string) => Promise<T>, isRefusal: (outcome: unknown) => boolean): Promise<T> {
    const shown = session?.user.id;
    const token = await getToken();
    const caller = session?.user.id;
    refuseIfNot(shown);
    const first = attempt(token);
    if (!token || !isRefusal(await first.catch((error) => error))) return first;
    if (session?.token === token) await refresh();
    return session && session.user.id === caller ? attempt(session.token) : first;
  }

  return {
    getState: (): State => state,
    listeners,
    send,
    refresh,
    getToken,
    asUser,

    /** Calls a route that may sign in. */
    async enter<T extends object>(route: string, body: object): Promise<T | Schemas["SignedIn"]> {
      // A link spares what was set up before it only if it comes with the session, as a cookie would.
      if (storage) await getToken();
      return tabs.inTurn(async () => {
        const answer = await send<T | Schemas["SignedIn"]>("POST", route, { ...body, cookie: !storage });
        if ("token" in answer) await replace(answer);
        return answer;
      });
    },

    switchOrg: (idOrSlug: string): Promise<State> =>
      tabs.inTurn(async () => {
        await tradeFor(idOrSlug).catch((error) => (hasStatus(error, 401) ? replace() : Promise.reject(error)));
        if (session) return state;
        throw new LatchkeyError(401, { error: "UNAUTHORIZED", reason: "AUTHENTICATION_REQUIRED", message: "Nobody is signed in" });
      }),

    signOut(all: boolean): Promise<void> {
      const shown = session?.user.id;
      return tabs.inTurn(async () => {
        if (all) {
          // The refresh token may by now be someone else's, whose sessions would end instead.
          await trade();
          refuseIfNot(shown);
        }
        let refusal;
        try {
          await send("POST", "logout", { all, refreshToken: await vault.refreshToken() });
        } catch (error) {
          if (!hasStatus(error, 401)) throw error;
          refusal = error;
        }
        await replace();
        // This session had ended already, so it could not end the others.
        if (all && refusal) throw refusal;
      });
    },
  };
}

/** By this device's clock, which may be wrong but runs at the right speed. */
function sessionOf({ user, org, token, tokens, mfaEnrolmentRequired }: Schemas["SignedIn"]): Session {
  const lifetime = tokens.expiresIn * 1000;
  const expiresAt = Date.now() + lifetime;
  const refreshAt = expiresAt - Math.min(30_000, lifetime / 2);
  const profile = { ...user };
  delete profile.apiKey;
  return { user: profile, org, token, mustEnrol: Boolean(mfaEnrolmentRequired), refreshAt, expiresAt };
}

// Made by `npm run generate` in client/. Do not edit.

// src/http.ts
var LatchkeyError = class extends Error {
  name = "LatchkeyError";
  /** 0 if Latchkey gave no answer. */
  status;
  /** The API's own error. Decide by `body.reason`, and not by a message. Testing `body.error` narrows `body.details`. */
  body;
  /** In seconds. */
  retryAfter;
  constructor(status, body, options = {}) {
    const faults = body.error === "VALIDATION_ERROR" ? [body.details.formErrors, ...Object.values(body.details.fieldErrors)] : [];
    super(faults.flat().join("\n") || body.message, options);
    this.status = status;
    this.body = body;
    this.retryAfter = options.retryAfter;
  }
};
function hasStatus(error, ...statuses) {
  return error instanceof LatchkeyError && statuses.includes(error.status);
}
function unavailable(message, cause, status = 0) {
  return new LatchkeyError(status, { error: "UNAVAILABLE", reason: "UNAVAILABLE", message }, { cause });
}
function baseUrl(url) {
  if (!/^https?:\/\/[^/]/.test(url)) {
    throw new TypeError(`url must be Latchkey's, such as http://localhost:3000, but is ${url}`);
  }
  return url.replace(/\/+$/, "");
}
async function request(url, init, seconds) {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), seconds * 1e3);
  let response, text;
  try {
    response = await fetch(url, { ...init, signal: deadline.signal });
    text = await response.text();
  } catch (cause) {
    throw unavailable("The server cannot be reached. Check your connection and try again", cause);
  } finally {
    clearTimeout(timer);
  }
  if (response.status === 204) return void 0;
  const answer = parsed(text);
  if (answer && response.ok) return answer;
  if (typeof answer?.error !== "string" || !answer.message) {
    throw unavailable(`The server gave an unexpected answer (${response.status}). Try again`, response);
  }
  const retryAfter = Number(response.headers.get("Retry-After")) || void 0;
  throw new LatchkeyError(response.status, answer, { retryAfter });
}
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return void 0;
  }
}

// src/passkeys.ts
async function getPasskey(options, prompt) {
  const publicKey = { ...options, challenge: decode(options.challenge), allowCredentials: options.allowCredentials?.map(withId) };
  const credential = await navigator.credentials.get({ ...prompt, publicKey });
  return asJson(credential, ["authenticatorData", "signature", "userHandle"]);
}
async function createPasskey(options) {
  const { challenge, user, excludeCredentials } = options;
  const publicKey = { ...options, challenge: decode(challenge), user: withId(user), excludeCredentials: excludeCredentials?.map(withId) };
  const credential = await navigator.credentials.create({ publicKey });
  return asJson(credential, ["attestationObject"]);
}
function withId(named) {
  return { ...named, id: decode(named.id) };
}
function asJson(credential, parts) {
  const { id, rawId, type, response } = credential;
  const encoded = ["clientDataJSON", ...parts].map((part) => [part, encode(Reflect.get(response, part))]);
  return { id, rawId: encode(rawId), type, response: Object.fromEntries(encoded) };
}
function decode(text) {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
}
function encode(bytes) {
  if (!bytes) return null;
  return btoa(String.fromCharCode(...new Uint8Array(bytes))).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

// src/org.ts
function rememberedOrg(name) {
  try {
    const [{ type }] = performance.getEntriesByType("navigation");
    const isFromElsewhere = type === "navigate" && !document.referrer.startsWith(`${location.origin}/`);
    return isFromElsewhere ? void 0 : sessionStorage.getItem(`${name} org`) ?? void 0;
  } catch {
    return void 0;
  }
}
function rememberOrg(name, id) {
  try {
    if (id) sessionStorage.setItem(`${name} org`, id);
    else sessionStorage.removeItem(`${name} org`);
  } catch {
  }
}

// src/tabs.ts
var MESSAGE_MILLISECONDS = 100;
function connectTabs(name, hear) {
  let channel;
  let queue = Promise.resolve();
  const isTab = typeof document !== "undefined";
  function listen() {
    if (channel || !isTab || !hear) return;
    channel = new BroadcastChannel(name);
    channel.onmessage = (message) => hear(message.data);
  }
  return {
    tell: (news) => channel?.postMessage(news),
    /** One at a time, so that nobody sends or stores a refresh token that another has replaced. */
    inTurn(work) {
      listen();
      if (!isTab || !navigator.locks) {
        const done = queue.then(work);
        queue = done.catch(() => {
        });
        return done;
      }
      return new Promise((resolve, reject) => {
        const hold = async () => {
          await work().then(resolve, reject);
          await new Promise((release) => setTimeout(release, MESSAGE_MILLISECONDS));
        };
        navigator.locks.request(name, hold).catch(reject);
      });
    }
  };
}

// src/vault.ts
function isOneTabs(storage) {
  try {
    return storage !== void 0 && storage === sessionStorage;
  } catch {
    return false;
  }
}
function openVault(name, storage) {
  const tokenName = `${name} token`;
  let unansweredKey;
  async function tryStorage(use) {
    try {
      return await use(storage ?? localStorage);
    } catch {
      return void 0;
    }
  }
  return {
    refreshToken: async () => await storage?.getItem(tokenName) ?? void 0,
    /** If a reply is lost the refresh token stays a step behind, which only this key tells from theft. */
    async retryKey() {
      const stored = await tryStorage((place) => place.getItem(name));
      const key = stored ?? unansweredKey ?? randomKey();
      unansweredKey = key;
      await tryStorage((place) => place.setItem(name, key));
      return key;
    },
    /** For when Latchkey has answered. */
    async settle(refreshToken) {
      await (refreshToken ? storage?.setItem(tokenName, refreshToken) : storage?.removeItem(tokenName));
      unansweredKey = void 0;
      await tryStorage((place) => place.removeItem(name));
    }
  };
}
function randomKey() {
  const numbers = new Uint32Array(4);
  return (globalThis.crypto?.getRandomValues(numbers) ?? numbers.map(() => Math.random() * 2 ** 32)).join("-");
}

// src/session.ts
var LOADING = { status: "loading", user: null };
function createSession(url, storage) {
  const name = `latchkey-refresh ${url}`;
  const vault = openVault(name, storage);
  const tabs = connectTabs(name, isOneTabs(storage) ? void 0 : hear);
  const listeners = /* @__PURE__ */ new Set();
  let session;
  let orgId = rememberedOrg(name);
  let state = LOADING;
  let refreshing;
  function publish(next) {
    if (!next.error && JSON.stringify(next) === JSON.stringify(state)) return;
    state = next;
    for (const listener of listeners) queueMicrotask(() => listeners.has(listener) && listener(next));
  }
  function adopt(next, error) {
    session = next;
    if (!error) rememberOrg(name, orgId = next?.org?.id);
    if (!next) publish({ status: "signed-out", user: null, error });
    else if (next.mustEnrol) publish({ status: "enrolling", user: null, enrollingUser: next.user });
    else publish({ status: "signed-in", user: next.user, ...next.org !== void 0 && { org: next.org } });
  }
  function hear(next) {
    const isSameUser = next && (!session || session.user.id === next.user.id);
    if (!isSameUser || !orgId || next.org?.id === orgId) adopt(next);
  }
  async function replace(answer) {
    await vault.settle(answer?.tokens.refreshToken);
    const next = answer ? sessionOf(answer) : null;
    adopt(next);
    tabs.tell(next);
  }
  function send(method, route, body, token = session?.token, more) {
    const init = {
      method,
      headers: { "Content-Type": "application/json", ...token && { Authorization: `Bearer ${token}` }, ...more },
      body: JSON.stringify(body),
      credentials: storage ? "omit" : "include",
      // Under `no-referrer` some browsers send `Origin: null`, which cookie mode refuses.
      referrerPolicy: "strict-origin"
    };
    return request(`${url}/api/v1/auth/${route.replace(/^\//, "")}`, init, 30);
  }
  async function tradeFor(orgId2) {
    const refreshToken = await vault.refreshToken();
    if (storage && !refreshToken) return adopt(null);
    const key = { "Idempotency-Key": await vault.retryKey() };
    const answer = await send("POST", "refresh-token", { refreshToken, orgId: orgId2, cookie: !storage }, "", key);
    if (!answer?.tokens) throw unavailable("The server gave an unexpected answer. Try again");
    await replace(answer);
  }
  async function trade() {
    try {
      await tradeFor(orgId).catch((error) => {
        if (hasStatus(error, 403) && /^(NOT_A_MEMBER|ORG_)/.test(error.body.reason)) return tradeFor();
        throw error;
      });
    } catch (error) {
      if (hasStatus(error, 401)) return replace();
      if (hasStatus(error, 403)) return adopt(null, error);
      publish({ ...state, error });
      throw error;
    }
  }
  function refresh() {
    const stale = session;
    refreshing ??= tabs.inTurn(async () => {
      try {
        if (session === stale) await trade();
        return state;
      } finally {
        refreshing = void 0;
      }
    });
    return refreshing;
  }
  async function getToken() {
    if (session === void 0 || session && Date.now() >= session.refreshAt) {
      await refresh().catch((error) => {
        if (!session || Date.now() >= session.expiresAt) throw error;
      });
    }
    return session?.token;
  }
  function refuseIfNot(shown) {
    if (!shown || !session || session.user.id === shown) return;
    throw new LatchkeyError(401, { error: "UNAUTHORIZED", reason: "AUTHENTICATION_REQUIRED", message: "Someone else has signed in" });
  }
  async function asUser(attempt, isRefusal) {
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
    getState: () => state,
    listeners,
    send,
    refresh,
    getToken,
    asUser,
    /** Calls a route that may sign in. */
    async enter(route, body) {
      if (storage) await getToken();
      return tabs.inTurn(async () => {
        const answer = await send("POST", route, { ...body, cookie: !storage });
        if ("token" in answer) await replace(answer);
        return answer;
      });
    },
    switchOrg: (idOrSlug) => tabs.inTurn(async () => {
      await tradeFor(idOrSlug).catch((error) => hasStatus(error, 401) ? replace() : Promise.reject(error));
      if (session) return state;
      throw new LatchkeyError(401, { error: "UNAUTHORIZED", reason: "AUTHENTICATION_REQUIRED", message: "Nobody is signed in" });
    }),
    signOut(all) {
      const shown = session?.user.id;
      return tabs.inTurn(async () => {
        if (all) {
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
        if (all && refusal) throw refusal;
      });
    }
  };
}
function sessionOf({ user, org, token, tokens, mfaEnrolmentRequired }) {
  const lifetime = tokens.expiresIn * 1e3;
  const expiresAt = Date.now() + lifetime;
  const refreshAt = expiresAt - Math.min(3e4, lifetime / 2);
  const profile = { ...user };
  delete profile.apiKey;
  return { user: profile, org, token, mustEnrol: Boolean(mfaEnrolmentRequired), refreshAt, expiresAt };
}

// src/watch.ts
var MOST_RETRY_MILLISECONDS = 3e4;
function watch(session) {
  let stop;
  let retry;
  function ask(wait = 1e3) {
    clearTimeout(retry);
    session.refresh().catch(() => {
      clearTimeout(retry);
      if (stop) retry = setTimeout(() => ask(Math.min(wait * 2, MOST_RETRY_MILLISECONDS)), wait);
    });
  }
  function start({ signal }) {
    if (session.getState().status === "loading") ask();
    if (typeof document === "undefined") return;
    const askIfUnsure = () => {
      const { user, error } = session.getState();
      if (!document.hidden && (!user || error)) ask();
    };
    document.addEventListener("visibilitychange", askIfUnsure, { signal });
    addEventListener("online", askIfUnsure, { signal });
    addEventListener("pageshow", (event) => event.persisted && ask(), { signal });
  }
  return (listener) => {
    session.listeners.add(listener);
    if (!stop) start(stop = new AbortController());
    return () => {
      session.listeners.delete(listener);
      if (session.listeners.size > 0) return;
      stop?.abort();
      stop = void 0;
      clearTimeout(retry);
    };
  };
}

// src/index.ts
function createClient({ url: given, storage }) {
  const url = baseUrl(given);
  if (!storage) warnIfAnotherSite(url);
  const session = createSession(url, storage);
  const { getState, getToken, refresh, send, asUser } = session;
  function call(method, route, body) {
    return asUser((token) => send(method, route, body, token), (outcome) => hasStatus(outcome, 401));
  }
  async function enter(route, body) {
    try {
      const answer = await session.enter(route, body);
      if (!("token" in answer)) return { status: "no-session", ...answer };
      const { user, passwordRemoved, mfaEnrolmentRequired } = answer;
      return { status: mfaEnrolmentRequired ? "enrolling" : "signed-in", user, passwordRemoved };
    } catch (error) {
      if (!hasStatus(error, 401) || error.body.error !== "MFA_REQUIRED") throw error;
      return { status: "second-factor", ...error.body.details };
    }
  }
  function hosted(path, returnTo = globalThis.location?.href) {
    if (storage) throw new TypeError("The hosted pages sign in by cookie, so a client with storage cannot use them");
    if (!returnTo) return url + path;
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
      const attempt = async (token) => {
        if (token && shown !== void 0 && getState().org?.id !== shown?.id) {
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
      const orgs = [];
      for (let cursor = ""; cursor !== null; ) {
        const page = await call("GET", `orgs?limit=100&cursor=${cursor}`);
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
    requestLoginLink: (fields) => send("POST", "request-login-link", fields).then(() => {
    }),
    requestPasswordReset: (fields) => send("POST", "request-password-reset", fields).then(() => {
    }),
    signInWithLink: (fields) => enter("login/link", fields),
    signInWithCode: (fields) => enter("login/code", fields),
    signInWithIdToken: (fields) => enter("login/id-token", fields),
    verifyEmail: (fields) => enter("verify-email", { ...fields, signIn: true }),
    resetPassword: (fields) => enter("reset-password", { ...fields, signIn: true }),
    signOut: (options) => session.signOut(options?.all === true),
    async signInWithPasskey({ mfaToken, ...prompt } = {}) {
      const options = await send("POST", "login/passkey/options");
      return enter("login/passkey", { ...await getPasskey(options.publicKey, prompt), mfaToken });
    },
    async addPasskey({ name, ...proof } = {}) {
      const options = await call("POST", "passkeys/options", proof);
      return call("POST", "passkeys", { ...await createPasskey(options.publicKey), name });
    }
  };
}
function warnIfAnotherSite(url) {
  const site = (host) => host.split(".").slice(-2).join(".");
  const here = globalThis.location?.hostname;
  if (!here || site(here) === site(new URL(url).hostname)) return;
  console.warn(`Latchkey: ${here} gets no cookie from ${url}, which is another site. Give both one domain, or give the client storage`);
}
export {
  LatchkeyError,
  createClient
};

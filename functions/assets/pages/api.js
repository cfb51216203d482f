// The public API in cookie mode. The access token lives in this module's memory and nowhere else.

/**
 * @typedef {object} User
 * @property {string} id
 * @property {string | null} email
 * @property {string | null} username
 * @property {string | null} name
 * @property {string | null} phone
 * @property {string} role
 * @property {boolean} isActive
 * @property {boolean} emailVerified
 * @property {boolean} mfaEnabled
 * @property {string} createdAt
 */

/** @typedef {{formErrors?: string[], fieldErrors?: Record<string, string[]>, mfaToken?: string, methods?: string[]}} Details */

export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {{error?: string, message?: string, details?: Details}} body
   */
  constructor(status, body) {
    super(body.message ?? "Something went wrong. Try again");
    this.status = status;
    this.code = body.error;
    this.details = body.details ?? {};
  }
}

/** @type {{token: string, user: User, mfaEnrolmentRequired?: boolean} | undefined} */
let session;

/** Why the last refresh was forbidden, as by a hook. */
export let refusal = "";

/** Names the lock that all tabs share, and the stored key of a refresh that has had no answer. */
const REFRESH = "latchkey-refresh";

/**
 * @param {string} method
 * @param {string} route Below /api/v1/auth/.
 * @param {object} [body]
 * @param {Record<string, string>} [moreHeaders]
 * @returns {Promise<any>}
 */
export async function send(method, route, body, moreHeaders) {
  const headers = new Headers({ "Content-Type": "application/json", ...moreHeaders });
  if (session) headers.set("Authorization", `Bearer ${session.token}`);
  const response = await fetch(`/api/v1/auth/${route}`, {
    method,
    headers,
    body: body && JSON.stringify(body),
    // Under the page's own policy some browsers send `Origin: null`, which cookie mode refuses.
    referrerPolicy: "strict-origin",
    // Or a request that hangs would hold the lock for good.
    signal: AbortSignal.timeout(30_000),
  }).catch(() => {
    throw new Error("The server cannot be reached. Check your connection and try again");
  });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) throw new ApiError(response.status, answer);
  return answer;
}

/**
 * Trades the cookie for an access token.
 * @returns {Promise<User | undefined>} Nothing if nobody is signed in.
 */
export function resume() {
  return withCookie(async () => {
    // If the answer is lost the cookie stays a step behind, which only this key tells from theft.
    const key = stored((storage) => storage.getItem(REFRESH)) ?? crypto.randomUUID();
    stored((storage) => storage.setItem(REFRESH, key));
    try {
      session = await send("POST", "refresh-token", { cookie: true }, { "Idempotency-Key": key });
    } catch (error) {
      if (!(error instanceof ApiError && [401, 403].includes(error.status))) throw error;
      session = undefined;
      refusal = error.code === "FORBIDDEN" ? error.message : "";
      // A hook may have denied only this try, so the next must have the same key.
      if (error.status === 403) return undefined;
    }
    stored((storage) => storage.removeItem(REFRESH));
    return session?.user;
  });
}

/** Whether the session is good only for adding a second factor. */
export function mustEnrol() {
  return Boolean(session?.mfaEnrolmentRequired);
}

/**
 * Where someone who is signed in goes next. The server put an address in the page only after matching its origin.
 * @param {string} [wanted]
 */
export function destination(wanted = document.body.dataset.returnTo ?? "/account") {
  return mustEnrol() ? `/account/enrol?${new URLSearchParams({ return_to: wanted })}` : wanted;
}

export function leave() {
  location.replace(destination());
}

/**
 * Calls a route that may sign in.
 * @param {string} route
 * @param {object} body
 * @returns {Promise<{user?: User, passwordRemoved?: boolean}>}
 */
export function signInAt(route, body) {
  return withCookie(async () => {
    const answer = await send("POST", route, { ...body, cookie: true });
    if (answer.token) session = answer;
    return answer;
  });
}

/**
 * One tab at a time, so that none sends or sets a cookie that another has already replaced.
 * @template T
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
async function withCookie(work) {
  return navigator.locks ? await navigator.locks.request(REFRESH, work) : work();
}

/**
 * Storage can be blocked or full. A refresh then has only the grace period.
 * @template T
 * @param {(storage: Storage) => T} use
 */
function stored(use) {
  try {
    // eslint-disable-next-line no-restricted-globals -- Without the cookie the key opens nothing.
    return use(localStorage);
  } catch {
    return null;
  }
}

/**
 * Like `send`, but outlives the access token.
 * @type {(method: string, route: string, body?: object) => Promise<any>}
 */
export async function call(method, route, body) {
  const [caller, wasEnrolling] = [session?.user.id, mustEnrol()];
  try {
    return await send(method, route, body);
  } catch (error) {
    if (!isSignedOut(error)) throw error;
    const user = await resume();
    if (user && user.id === caller && mustEnrol() === wasEnrolling) return send(method, route, body);
    // The session is over or is now for another page, or another tab signed in as someone else.
    session = undefined;
    location.reload();
    throw error;
  }
}

/** @typedef {{name: string, type: string, displayName: string}} Provider */

/** @returns {Promise<Provider[]>} */
export async function offeredProviders() {
  return (await send("GET", "providers")).items;
}

/** @param {unknown} error */
export function isSignedOut(error) {
  return error instanceof ApiError && error.status === 401;
}

/**
 * One box takes both kinds of code.
 * @param {string} typed
 */
export function eitherCode(typed) {
  const symbols = typed.match(/[\p{L}\p{N}]/gu) ?? [];
  return symbols.length <= 8 ? { code: typed } : { recoveryCode: typed };
}

export const hasPasskeys = "parseRequestOptionsFromJSON" in (window.PublicKeyCredential ?? {});

/**
 * The browser's answer to a passkey prompt, as the API takes it.
 * @param {Promise<Credential | null>} prompt
 * @returns {Promise<object>}
 */
export async function passkeyAnswer(prompt) {
  try {
    return /** @type {PublicKeyCredential} */ (await prompt).toJSON();
  } catch (cause) {
    /** @type {Record<string, string>} */
    const reasons = {
      InvalidStateError: "This device already has a passkey for your account",
      SecurityError: `Passkeys do not work at ${location.hostname}`,
    };
    const reason = cause instanceof Error && reasons[cause.name];
    throw new Error(reason || "No passkey was used. Try again", { cause });
  }
}

/** @param {User} user */
export function handleOf(user) {
  return user.email ?? user.username ?? user.id;
}

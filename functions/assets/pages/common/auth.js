// The client package, as these pages use it.

import { stopTakingInput } from "./forms.js";
import { createClient } from "../latchkey.js";

/** @typedef {import("../latchkey.js").User} User */
/** @typedef {import("../latchkey.js").Schemas} Schemas */

export const auth = createClient({ url: location.origin });

/** @typedef {(method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE", route: string, body?: object) => Promise<any>} Call */

/** The pages' bodies come from forms, and it is the server that checks them. */
export const { call, callPublic } = /** @type {{call: Call, callPublic: Call}} */ (auth);

/** The signed-in user, including one whose session may only add a second factor. */
export function currentUser() {
  const state = auth.getState();
  return state.status === "enrolling" ? state.enrollingUser : state.user;
}

/** For a page that works with or without a session. */
export async function lookForSession() {
  if ("hasCookie" in document.body.dataset) await auth.refresh();
  return currentUser();
}

/** The app, or wherever else the visitor asked to go. The server put a URL in the page only after matching its origin. */
export function destinationAsked() {
  return document.body.dataset.returnTo ?? "/account";
}

/**
 * Where someone who is signed in goes next.
 * @param {string} [wanted]
 */
export function destination(wanted) {
  const { status, org } = auth.getState();
  if (status === "enrolling") return `/account/enrol?${new URLSearchParams({ return_to: wanted ?? destinationAsked() })}`;
  return wanted ?? ((org === null && document.body.dataset.chooseOrg) || destinationAsked());
}

/**
 * The URL of another of these pages, which keeps the destination.
 * @param {string} page
 * @param {Record<string, string>} [query]
 */
export function sibling(page, query = {}) {
  const search = String(new URLSearchParams({ ...query, ...(destinationAsked() !== "/account" && { return_to: destinationAsked() }) }));
  return `/account/${page}${search && "?"}${search}`;
}

/** @param {string} [url] */
export function leave(url = destination()) {
  stopTakingInput();
  location.replace(url);
}

/** @returns {Promise<{name: string, displayName: string}[]>} */
export async function offeredProviders() {
  return (await callPublic("GET", "providers")).items;
}

/**
 * Tells an authenticator's code from a recovery code by its length, since one box takes both.
 * @param {string} typed
 */
export function eitherCode(typed) {
  const symbols = typed.match(/[\p{L}\p{N}]/gu) ?? [];
  return symbols.length <= 8 ? { code: typed } : { recoveryCode: typed };
}

export const hasPasskeys = "PublicKeyCredential" in window;

/** @param {User} user */
export function handleOf(user) {
  return user.email ?? user.username ?? user.id;
}

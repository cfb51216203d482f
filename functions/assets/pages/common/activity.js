// Sessions, keys, ways to sign in and history, in words.

import { row, showList, when } from "./lists.js";
import { listed, say } from "./wording.js";

/** @typedef {import("./auth.js").Schemas} Schemas */
/** @typedef {Schemas["Session"]} Session */
/** @typedef {Schemas["Event"]} HistoryEvent */
/** @typedef {Schemas["ApiKey"]} ApiKey */
/** @typedef {{devices: number, apps: number, hasMore: boolean}} SessionCount */

/** @type {Record<HistoryEvent["type"], string>} */
const EVENTS = {
  signup: say("event-signup"),
  invited: say("event-invited"),
  login: say("event-login"),
  login_failed: say("event-login-failed"),
  logout: say("event-logout"),
  session_ended: say("event-session-ended"),
  all_sessions_ended: say("event-all-sessions-ended"),
  token_reuse: say("event-token-reuse"),
  password_changed: say("event-password-changed"),
  password_reset: say("event-password-reset"),
  password_removed: say("event-password-removed"),
  email_change_requested: say("event-email-change-requested"),
  email_changed: say("event-email-changed"),
  email_verified: say("event-email-verified"),
  email_unverified: say("event-email-unverified"),
  role_changed: say("event-role-changed"),
  account_disabled: say("event-account-disabled"),
  account_enabled: say("event-account-enabled"),
  api_key_created: say("event-api-key-created"),
  api_key_revoked: say("event-api-key-revoked"),
  totp_enabled: say("event-totp-enabled"),
  totp_disabled: say("event-totp-disabled"),
  code_failed: say("event-code-failed"),
  recovery_code_used: say("event-recovery-code-used"),
  recovery_codes_replaced: say("event-recovery-codes-replaced"),
  passkey_added: say("event-passkey-added"),
  passkey_removed: say("event-passkey-removed"),
  factors_removed: say("event-factors-removed"),
  second_factor_required: say("event-second-factor-required"),
  login_refused: say("event-login-refused"),
  passkey_failed: say("event-passkey-failed"),
  email_change_undone: say("event-email-change-undone"),
  account_recovered: say("event-account-recovered"),
  profile_changed: say("event-profile-changed"),
  identity_linked: say("event-identity-linked"),
  identity_removed: say("event-identity-removed"),
  grant_created: say("event-grant-created"),
  grant_revoked: say("event-grant-revoked"),
};

/** @type {Record<string, string>} */
const PROFILE_PARTS = { groups: say("event-changed-groups"), appMetadata: say("event-changed-app-metadata") };

// In order: Edge also claims to be Chrome, Chrome to be Safari, and Android to be Linux.
const BROWSERS = { Edg: "Edge", OPR: "Opera", Firefox: "Firefox", FxiOS: "Firefox", Chrome: "Chrome", CriOS: "Chrome", Safari: "Safari" };
const SYSTEMS = { iPhone: "iPhone", iPad: "iPad", Android: "Android", Windows: "Windows", Macintosh: "macOS", CrOS: "ChromeOS", Linux: "Linux" };

/** @param {string | null} userAgent */
export function deviceOf(userAgent) {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([mark]) => userAgent?.includes(mark))?.[1],
  );
  return browser && system ? say("device-known", { browser, system }) : userAgent || say("device-unknown");
}

/**
 * @param {Session} session
 * @param {...HTMLElement} extras
 */
export function sessionRow(session, ...extras) {
  const facts = [session.ip, say("session-last-used", { when: when(session.lastUsedAt) })];
  const device = deviceOf(session.userAgent);
  if (!session.clientName) return row(device, facts, ...extras);
  return row(say("session-of-app", { app: session.clientName }), [device, ...facts], ...extras);
}

/**
 * Sign-ins to apps are counted apart, since one may be on a device that is counted already.
 * @param {string} route
 * @param {(session: Session) => HTMLElement} toRow
 * @returns {Promise<SessionCount>}
 */
export async function showSessionList(route, toRow) {
  let apps = 0;
  const { shown, hasMore } = await showList("#session-list", route, (/** @type {Session} */ session) => {
    if (session.clientId) apps += 1;
    return toRow(session);
  });
  return { devices: shown - apps, apps, hasMore };
}

/** @param {SessionCount} count */
export function sessionsState({ devices, apps, hasMore }) {
  if (apps === 0) return hasMore ? say("sessions-state-devices-or-more", { devices }) : say("sessions-state-devices", { devices });
  if (devices === 0) return hasMore ? say("sessions-state-apps-or-more", { apps }) : say("sessions-state-apps", { apps });
  return hasMore ? say("sessions-state-both-or-more", { devices, apps }) : say("sessions-state-both", { devices, apps });
}

/** @param {{shown: number, hasMore: boolean}} list */
export function keysState({ shown: count, hasMore }) {
  return hasMore ? say("keys-state-or-more", { count }) : say("keys-state", { count });
}

/** The last day that ends in the year 9999 in every time zone, and so can be sent. */
export const LAST_DAY = "9999-12-29";

/** @param {string} typed A date box's value, which may be empty. */
export function endOfDay(typed) {
  return typed && new Date(`${typed}T23:59:59`);
}

/**
 * @param {Pick<ApiKey, "name" | "prefix" | "scopes" | "expiresAt">} key
 * @param {...HTMLElement} extras
 */
export function keyRow(key, ...extras) {
  const expiry = key.expiresAt ? say("key-expires", { when: when(key.expiresAt) }) : say("key-never-expires");
  return row(key.name, [`${key.prefix}…`, listed(key.scopes), expiry], ...extras);
}

/**
 * @param {Schemas["Passkey"]} passkey
 * @param {...HTMLElement} extras
 */
export function passkeyRow({ name, createdAt, lastUsedAt }, ...extras) {
  const used = lastUsedAt ? say("passkey-last-used", { when: when(lastUsedAt) }) : say("passkey-unused");
  return row(name ?? say("passkey-unnamed"), [say("passkey-added-at", { when: when(createdAt) }), used], ...extras);
}

/**
 * @param {Schemas["LinkedIdentity"]} identity
 * @param {string} label
 * @param {...HTMLElement} extras
 */
export function identityRow(identity, label, ...extras) {
  return row(label, [identity.email, say("identity-linked-at", { when: when(identity.createdAt) })], ...extras);
}

/**
 * @param {string} route
 * @param {string} ownerId
 */
export function showHistory(route, ownerId) {
  return showList("#event-list", route, (/** @type {HistoryEvent} */ event) => {
    const byAnother = event.actor !== null && event.actor !== ownerId;
    // After a rollback, the history can hold a type that this page does not know.
    return row(EVENTS[event.type] ?? event.type.replaceAll("_", " "), [
      when(event.at),
      detailOf(event),
      byAnother && say("event-by-admin"),
      event.userAgent && deviceOf(event.userAgent),
      event.ip,
    ]);
  });
}

/** @param {HistoryEvent} event */
function detailOf({ type, detail }) {
  if (!detail) return null;
  if (type === "email_changed") return say("event-from-email", { email: detail });
  if (/^(identity|grant|token|session)_/.test(type)) return detail;
  if (type === "profile_changed") return listed(detail.split(", ").map((part) => PROFILE_PARTS[part] ?? part));
  return detail === "all" ? say("event-every-key") : `${detail}…`;
}

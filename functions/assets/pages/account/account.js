// The account page.

import { LAST_DAY, deviceOf, endOfDay, keyRow, keysState, sessionRow, sessionsState, showHistory, showSessionList } from "../common/activity.js";
import { auth, call, handleOf } from "../common/auth.js";
import { callWithProof, confirmFirst, showOnce } from "../common/dialogs.js";
import { cancelsChange, setUpEmail, showEmail } from "./email.js";
import { setUpFactors, showFactors } from "./factors.js";
import { changedFrom, codeOf, element, fieldErrorsOf, fill, find, findForm, findInput, isInDoubt, names, onSubmit, setText, setUpRevealButtons } from "../common/forms.js";
import { showGrants } from "./grants.js";
import { showIdentities } from "./identities.js";
import { askAboutProfile } from "../common/inherited.js";
import { rowButton, showList } from "../common/lists.js";
import { showMemberships } from "./memberships.js";
import { onClick, openNamedSection, oweCodes, report, setState, signOut, start, toast } from "../common/signed-in.js";
import { say, sentences } from "../common/wording.js";

/** @typedef {import("../common/auth.js").User} User */

/** @type {User} What the profile's form was last filled with. */
let profileShown;

await start(async (user) => {
  fillProfile(user);
  takeNewsFromUrl();
  if ("profileInherited" in user) askFirst(user);
  setUpForms();
  setUpEndings();
  setUpRevealButtons();
  setUpEmail(changed);
  setUpFactors(changed);
  addEventListener("outdated", () => showAfresh().catch(console.warn));
  setState("#history", say("history-state"));
  find("#history").addEventListener("toggle", () => showHistoryIfOpen(user).catch(report));
  await show(user);
  find(".settings").hidden = false;
  openNamedSection();
  addEventListener("hashchange", openNamedSection);
});

/**
 * Hides the profile's form until the user has kept or cleared an inherited profile. Saving one field would count as
 * keeping them all.
 * @param {User} user
 */
function askFirst(user) {
  const wasHidden = find("#profile").hidden;
  find("#profile").hidden = true;
  find("#inherited").hidden = false;
  askAboutProfile(user, (saved) => {
    find("#profile").hidden = wasHidden;
    return profileSaved(saved);
  });
}

/** Removes from the URL what another page passed to this one, so that a reload does not show it again. */
function takeNewsFromUrl() {
  const url = new URL(location.href);
  url.searchParams.delete("error");
  if (url.hash === "#codes-owed") {
    oweCodes(true);
    url.hash = "";
  }
  history.replaceState(history.state, "", url);
}

/**
 * Refreshes every section, since one change often brings others, such as ended sessions and a line of history.
 * @param {string} message
 */
async function changed(message) {
  toast(message);
  await showAfresh();
}

async function showAfresh() {
  const user = await presentUser();
  if (user) await show(user);
}

/** Null if the account is gone, as it is when the reply to its deletion was lost. */
async function presentUser() {
  try {
    return (await auth.call("GET", "me")).user;
  } catch (error) {
    if (codeOf(error) !== "NOT_FOUND") throw error;
    showDeleted();
    return null;
  }
}

function showDeleted() {
  for (const part of document.querySelectorAll(".settings, #sign-out, #to-admin, #toast")) part.toggleAttribute("hidden", true);
  find("#deleted").hidden = false;
  find("#deleted h1").focus();
}

/** @param {User} user */
async function show(user) {
  find("#display-name").textContent = user.name ?? say("account-title");
  setText(find("#handle"), (findInput("#password-owner").defaultValue = handleOf(user)));
  find("#to-admin").hidden = user.role !== "Admin";
  const profile = [...findForm("#profile form").querySelectorAll("input")].map(({ name }) => Reflect.get(user, name));
  setState("#profile", profile.filter(Boolean).join(" · ") || say("profile-state-empty"));
  // One part that fails must not keep the user from the others.
  const parts = [showWaysIn(user), showMemberships(), showSessions(), showGrants(changed), showKeys(), showHistoryIfOpen(user)];
  await Promise.all(parts.map((part) => part.catch(report)));
}

/** @param {User} user */
async function showWaysIn(user) {
  const credentials = await auth.call("GET", "credentials");
  const { hasPassword, pendingEmail } = credentials;
  showEmail(user, pendingEmail);
  setState("#password", hasPassword ? say("password-state-set") : say("password-state-none"));
  find("#first-password").hidden = hasPassword;
  find(".field:has(#current-password)").hidden = !hasPassword;
  find("#password [type=submit]").textContent = hasPassword ? say("password-change") : say("action-set-password");
  showFactors(credentials, changed);
  await showIdentities(credentials.identities, changed);
}

async function showSessions() {
  const count = await showSessionList("sessions", ownSessionRow);
  const isAlone = count.devices === 1 && count.apps === 0 && !count.hasMore;
  setState("#sessions", isAlone ? say("sessions-state-only-this") : sessionsState(count));
}

async function showKeys() {
  if (find("#api-keys").hidden) return;
  setState("#api-keys", keysState(await showList("#key-list", "api-keys", ownKeyRow)));
}

/** @param {User} user */
async function showHistoryIfOpen(user) {
  if (find("#history").hasAttribute("open")) await showHistory("events", user.id);
}

/** @param {User} user */
function fillProfile(user) {
  fill(findForm("#profile form"), (profileShown = user));
}

/** @param {User} user */
function profileSaved(user) {
  fillProfile(user);
  return changed(say("profile-saved"));
}

function setUpForms() {
  onSubmit(findForm("#profile form"), async (fields) => {
    await profileSaved((await call("PATCH", "me", changedFrom(profileShown, fields))).user);
  });

  const password = findForm("#password form");
  let mayBeChanged = false;
  onSubmit(password, async (fields) => {
    await call("POST", "change-password", { ...fields, revokeApiKeys: "revokeApiKeys" in fields }).catch((error) => {
      mayBeChanged ||= isInDoubt(error);
      if (mayBeChanged) fieldErrorsOf(error).currentPassword?.push(say("password-maybe-changed"));
      throw error;
    });
    mayBeChanged = false;
    password.reset();
    await changed(say("password-saved"));
  });

  const key = findForm("#api-keys form");
  findInput("#key-expiry").max = LAST_DAY;
  onSubmit(key, async ({ name, scopes, expiresAt }) => {
    const made = await callWithProof("POST", "api-keys", { name, scopes: names(scopes), expiresAt: endOfDay(expiresAt) });
    key.reset();
    showOnce(say("key-copy-title"), say("key-copy-text"), made.key);
    await changed(say("key-created"));
  });
}

function setUpEndings() {
  onClick(find("#end-all"), async () => {
    const effect = sentences(say("sessions-end-all-effect"), cancelsChange());
    await confirmFirst(say("sessions-end-all-question"), effect, say("sessions-end-all"));
    await signOut({ all: true });
  });

  onClick(find("#delete"), async () => {
    const user = await presentUser();
    if (!user) return;
    const effect = sentences(user.role === "Admin" && say("delete-last-admin"), say("delete-effect"));
    await confirmFirst(say("delete-question"), effect, say("delete-confirm"));
    await callWithProof("DELETE", "me");
    showDeleted();
  });
}

/** @param {import("../common/activity.js").Session} session */
function ownSessionRow(session) {
  if (session.current) return sessionRow(session, element("span", say("session-this-device"), "badge good"));
  const end = rowButton(say("session-end"), session.clientName ?? deviceOf(session.userAgent), async () => {
    if (cancelsChange() && !session.clientId) {
      await confirmFirst(say("session-end-question"), sentences(say("session-end-effect"), cancelsChange()), say("session-end"));
    }
    await call("DELETE", `sessions/${session.id}`);
    await changed(say("session-ended"));
  });
  return sessionRow(session, end);
}

/** @param {import("../common/activity.js").ApiKey} key */
function ownKeyRow(key) {
  const revoke = rowButton(say("key-revoke"), key.name, async () => {
    await confirmFirst(say("key-revoke-question"), say("key-revoke-effect", { name: key.name }), say("key-revoke-confirm"));
    await call("DELETE", `api-keys/${key.id}`);
    await changed(say("key-revoked"));
  });
  return keyRow(key, revoke);
}

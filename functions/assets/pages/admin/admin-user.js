// The console's page for one user.

import { callFresh, confirmAction, parseMetadata } from "./admin-dialogs.js";
import { identityRow, keyRow, keysState, passkeyRow, sessionRow, sessionsState, showHistory, showSessionList } from "../common/activity.js";
import { badges } from "./admin-users.js";
import { auth, call, callPublic, currentUser, handleOf } from "../common/auth.js";
import { ask, showOnce } from "../common/dialogs.js";
import { clearErrors, fill, find, findForm, findInput, names, onSubmit, setText } from "../common/forms.js";
import { row, showFacts, showList, showRows, when } from "../common/lists.js";
import { showMemberships } from "../account/memberships.js";
import { onClick, setState, toast } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").User} User */
/** @typedef {import("../common/auth.js").Schemas["Credentials"]} Credentials */
/** @typedef {(message: string) => Promise<unknown>} Changed */

/** @param {string} id */
export async function showUser(id) {
  if (location.hash !== `#${id}`) return;
  const route = /** @type {const} */ (`admin/users/${id}`);
  const [{ user }, credentials, sessions, keys] = await Promise.all([
    auth.call("GET", route),
    auth.call("GET", `${route}/credentials`),
    showSessionList(`${route}/sessions`, (session) => sessionRow(session)),
    showList("#key-list", `${route}/api-keys`, (key) => keyRow(key)),
    showHistory(`${route}/events`, id),
    showMemberships(`${route}/orgs`, (orgId) => `#orgs/${orgId}`),
  ]);
  if (location.hash !== `#${id}`) return;
  showProfile(user, credentials);
  showWaysIn(credentials);
  setState("#sessions", sessionsState(sessions));
  setState("#api-keys", keysState(keys));
  setState("#history", "The last 90 days");
  find("#revoke-keys").hidden = keys.shown === 0;
  find("#invite-again").hidden = !user.email || credentials.hasPassword;
  find("#send-reset").hidden = !user.email || !credentials.hasPassword || !user.isActive;
  // The API lets no admin do these to themselves.
  const isOwn = user.id === currentUser()?.id;
  for (const button of ["#change-address", "#recover", "#toggle-active", "#delete-user"]) find(button).hidden = isOwn;
  find("#remove-factors").hidden ||= isOwn;

  /** @type {Changed} */
  const changed = (message) => {
    toast(message);
    return showUser(id);
  };
  setUpRights(user, changed);
  setUpAccess(user, changed);
  setUpAddress(user, changed);
}

/**
 * @param {User} user
 * @param {Credentials} credentials
 */
function showProfile(user, { hasPassword }) {
  setText(find("#user-name"), handleOf(user));
  find("#user-badges").replaceChildren(...badges(user));
  showFacts("#user-facts", {
    Name: user.name,
    Username: user.username,
    Phone: user.phone,
    Password: hasPassword ? "Set" : "None",
    Joined: when(user.createdAt),
    "Last sign-in": user.lastSignInAt ? when(user.lastSignInAt) : "None known",
    Id: user.id,
  });
}

/** @param {Credentials} credentials */
function showWaysIn({ hasTotp, recoveryCodesLeft, passkeys, identities }) {
  const codesLeft = `${recoveryCodesLeft} recovery ${recoveryCodesLeft === 1 ? "code" : "codes"} left`;
  const totp = hasTotp ? [row("Authenticator app", [codesLeft])] : [];
  showRows("#factor-list", [...totp, ...passkeys.map((passkey) => passkeyRow(passkey))]);
  const factors = [hasTotp && "Authenticator app", passkeys.length > 0 && say("passkeys-state", { count: passkeys.length })];
  setState("#factors", factors.filter(Boolean).join(" · ") || "None");
  find("#remove-factors").hidden = !factors.some(Boolean);
  showRows("#identity-list", identities.map((identity) => identityRow(identity, identity.provider)));
  setState("#identities", identities.map(({ provider }) => provider).join(", ") || "None");
}

/**
 * @param {User} user
 * @param {Changed} changed
 */
function setUpRights(user, changed) {
  const route = `admin/users/${user.id}`;
  const [rights, metadata] = [findForm("#rights form"), findForm("#app-metadata form")];
  [rights, metadata].forEach(clearErrors);

  setState("#rights", [user.role, user.groups.join(", ")].filter(Boolean).join(" · "));
  fill(rights, user);
  onSubmit(rights, async (fields) => {
    // Send only what was edited, so as not to undo another admin's change to the other field.
    const role = fields.role.trim() === user.role ? undefined : fields.role;
    const groups = names(fields.groups).join() === user.groups.join() ? undefined : names(fields.groups);
    if (user.email && !user.emailVerified && (role || groups)) {
      await confirmAction("Change rights", `${user.email} is not verified. Anyone could have signed up with that email.`);
    }
    await callFresh("PATCH", route, { role, groups });
    await changed("Role and groups saved.");
  });

  setState("#app-metadata", Object.keys(user.appMetadata ?? {}).join(", ") || "None");
  fill(metadata, { appMetadata: user.appMetadata && JSON.stringify(user.appMetadata, null, 2) });
  onSubmit(metadata, async (fields) => {
    await callFresh("PATCH", route, { appMetadata: parseMetadata(fields.appMetadata) });
    await changed("App metadata saved.");
  });
}

/**
 * @param {User} user
 * @param {Changed} changed
 */
function setUpAccess(user, changed) {
  const [route, handle] = [`admin/users/${user.id}`, handleOf(user)];
  find("#toggle-active").textContent = user.isActive ? "Disable" : "Enable";
  onClick(find("#toggle-active"), async () => {
    if (user.isActive) await confirmAction("Disable user", `${handle} is locked out at once, until you enable them again.`);
    await callFresh("PATCH", route, { isActive: !user.isActive });
    await changed(user.isActive ? "User disabled." : "User enabled.");
  });
  onClick(find("#end-sessions"), async () => {
    await callFresh("DELETE", `${route}/sessions`);
    await changed("Sessions ended.");
  });
  onClick(find("#remove-factors"), async () => {
    const loss = `${handle} loses their authenticator app and passkeys. Be sure that it is they who ask.`;
    await confirmAction("Remove second factors", loss);
    await callFresh("DELETE", `${route}/mfa`);
    await changed("Second factors removed.");
  });
  onClick(find("#revoke-keys"), async () => {
    await confirmAction("Revoke all API keys", `Whatever uses the keys of ${handle} will stop working.`);
    await callFresh("DELETE", `${route}/api-keys`);
    await changed("API keys revoked.");
  });
  onClick(find("#delete-user"), async () => {
    await confirmAction("Delete user", `Everything about ${handle} is erased. This cannot be undone.`);
    await callFresh("DELETE", route);
    toast("User deleted.");
    location.hash = "users";
  });
}

/**
 * @param {User} user
 * @param {Changed} changed
 */
function setUpAddress(user, changed) {
  const route = /** @type {const} */ (`admin/users/${user.id}`);
  find("#mark-verified").hidden = !user.email || user.emailVerified;
  onClick(find("#mark-verified"), async () => {
    const risk = `Whoever made this account keeps it, as the owner of ${user.email}. If that may be someone else, recover it instead.`;
    await confirmAction("Mark as verified", risk, "primary");
    await callFresh("PATCH", route, { emailVerified: true });
    await changed("Email marked as verified.");
  });
  onClick(find("#invite-again"), async () => {
    await callFresh("POST", `${route}/invite`);
    await changed("Invitation sent.");
  });
  onClick(find("#send-reset"), async () => {
    await callPublic("POST", "request-password-reset", { email: user.email });
    toast("A link is on its way. Using it also ends a lock-out for wrong passwords.");
  });
  onClick(find("#change-address"), async () => {
    await ask("#new-address", (fields) => callFresh("PATCH", route, fields));
    await changed("Email changed.");
  });
  onClick(find("#recover"), async () => {
    /** @type {{items: import("../common/activity.js").HistoryEvent[]}} */
    const { items } = await call("GET", `${route}/events?limit=100`);
    if (location.hash !== `#${user.id}`) return;
    const earlier = items.flatMap((event) => (event.type === "email_changed" && event.detail) || []);
    const present = user.email ? `Its email is ${user.email}, which a thief may have set.` : "It has no email.";
    setText(find("#recovery-addresses"), earlier.length ? `${present} Before that: ${earlier.join(", ")}.` : present);
    // The admin must type the email. Filling it in would let one click mail the link to a thief.
    findInput("#recover-email").required = user.email !== null;
    const { link, user: owner } = await ask("#recovery", (fields) => callFresh("POST", `${route}/recover`, fields));
    if (link) showOnce("Give the owner this link", "It sets a new password, and works once within 24 hours.", link);
    await changed(link ? "Account recovered." : `Account recovered. A link is on its way to ${owner.email}.`);
  });
}

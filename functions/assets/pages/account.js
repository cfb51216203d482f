// The account page.

import { deviceOf, keyRow, sessionRow, showHistory } from "./activity.js";
import { call, handleOf } from "./api.js";
import { setUpFactors, showFactors } from "./factors.js";
import { find, findForm, findInput, onSubmit, setUpRevealButtons } from "./forms.js";
import { showGrants } from "./grants.js";
import { showIdentities } from "./identities.js";
import {
  callWithProof, confirmFirst, element, onClick, rowButton, showList, showOnce, signOut,
  start, toast,
} from "./signed-in.js";

/** @typedef {import("./api.js").User} User */

await start(async (user) => {
  fillProfile(user);
  setUpForms();
  setUpRevealButtons();
  setUpFactors(changed);
  const shown = show(user);
  find(".settings").hidden = false;
  await shown;
  // These were hidden when the browser looked for them.
  if (["#identities", "#grants"].includes(location.hash)) find(location.hash).scrollIntoView();
});

/**
 * One change often brings others, such as ended sessions and a line of history.
 * @param {string} message
 */
async function changed(message) {
  toast(message);
  await show((await call("GET", "me")).user);
}

/** @param {User} user */
function show(user) {
  find("#display-name").textContent = user.name ?? "Your account";
  find("#handle").textContent = findInput("#password-owner").defaultValue = handleOf(user);
  find("#to-admin").hidden = user.role !== "Admin";
  find("#unverified").hidden = !user.email || user.emailVerified;
  find("#current-email").textContent = user.email ?? "This account has no address.";
  find("#email-state").hidden = !user.email;
  find("#email-state").textContent = user.emailVerified ? "Verified" : "Not verified";
  find("#email-state").classList.toggle("good", user.emailVerified);
  onClick(find("#resend"), async () => {
    await call("POST", "resend-verification", { email: user.email });
    toast("A new link is on its way.");
  });
  return Promise.all([
    showFactors(user, changed),
    showIdentities(changed),
    showList("#session-list", "sessions", ownSessionRow),
    showGrants(changed),
    showList("#key-list", "api-keys", ownKeyRow),
    showHistory("events", user.id),
  ]);
}

/** @param {User} user */
function fillProfile(user) {
  for (const field of /** @type {const} */ (["name", "username", "phone"])) {
    findInput(`#${field}`).value = user[field] ?? "";
  }
}

function setUpForms() {
  onSubmit(findForm("#profile form"), async (fields) => {
    fillProfile((await call("PATCH", "me", fields)).user);
    await changed("Profile saved.");
  });

  const address = findForm("#address form");
  onSubmit(address, async (fields) => {
    await callWithProof("POST", "change-email", fields);
    address.reset();
    toast(`Check ${fields.newEmail} for a link to confirm it.`);
  });

  const password = findForm("#password form");
  onSubmit(password, async (fields) => {
    await call("POST", "change-password", { ...fields, revokeApiKeys: "revokeApiKeys" in fields });
    password.reset();
    await changed("Password changed.");
  });

  const key = findForm("#api-keys form");
  onSubmit(key, async ({ name, scopes, expiresAt }) => {
    const made = await callWithProof("POST", "api-keys", {
      name,
      scopes: scopes.split(/[\s,]+/).filter(Boolean),
      expiresAt: expiresAt && new Date(`${expiresAt}T23:59:59`),
    });
    key.reset();
    showOnce("Copy your API key", "It is not shown again.", made.key);
    await changed("API key created.");
  });

  onClick(find("#end-all"), async () => {
    await confirmFirst("End all sessions", "Every device is signed out, this one too, and so is every connected app.");
    await signOut({ all: true });
  });

  onClick(find("#delete"), async () => {
    const erasure = "Everything in the account is erased. This cannot be undone.";
    const lastAdmin = "You are an administrator. If you are the only one, nobody can manage users here until an operator appoints another.";
    const { user } = await call("GET", "me");
    await confirmFirst("Delete account", user.role === "Admin" ? `${lastAdmin} ${erasure}` : erasure);
    await callWithProof("DELETE", "me");
    for (const part of [".settings", "#sign-out", "#to-admin"]) find(part).remove();
    find("#deleted").hidden = false;
    find("#deleted h1").focus();
  });
}

/** @param {import("./activity.js").Session} session */
function ownSessionRow(session) {
  if (session.current) return sessionRow(session, element("span", "This device", "badge good"));
  const end = rowButton("End session", deviceOf(session.userAgent), async () => {
    await call("DELETE", `sessions/${session.id}`);
    await changed("Session ended.");
  });
  return sessionRow(session, end);
}

/** @param {import("./activity.js").ApiKey} key */
function ownKeyRow(key) {
  const revoke = rowButton("Revoke", key.name, async () => {
    await confirmFirst("Revoke key", `Whatever uses “${key.name}” will stop working.`);
    await call("DELETE", `api-keys/${key.id}`);
    await changed("API key revoked.");
  });
  return keyRow(key, revoke);
}

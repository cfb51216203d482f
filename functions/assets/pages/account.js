// The account page.

import { deviceOf, keyRow, sessionRow, showHistory, showSessionList } from "./activity.js";
import { auth, call, handleOf } from "./auth.js";
import { callWithProof, confirmFirst, showOnce } from "./dialogs.js";
import { setUpFactors, showFactors } from "./factors.js";
import { fill, find, findForm, findInput, names, onSubmit, setText, setUpRevealButtons } from "./forms.js";
import { showGrants } from "./grants.js";
import { showIdentities } from "./identities.js";
import { askAboutProfile } from "./inherited.js";
import { element, rowButton, showList } from "./lists.js";
import { counted, onClick, report, setState, signOut, start, toast } from "./signed-in.js";

/** @typedef {import("./auth.js").User} User */

await start(async (user) => {
  fill(findForm("#profile form"), user);
  if ("profileInherited" in user) askFirst(user);
  setUpForms();
  setUpEndings();
  setUpRevealButtons();
  setUpFactors(changed);
  setState("#history", "The last 90 days");
  find("#history").addEventListener("toggle", () => showHistoryIfOpen(user).catch(report));
  await show(user);
  find(".settings").hidden = false;
  openNamedSection();
  addEventListener("hashchange", openNamedSection);
});

/**
 * The profile's form waits, since saving one field would count as keeping all the others.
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

function openNamedSection() {
  const section = document.getElementById(location.hash.slice(1));
  if (!(section instanceof HTMLDetailsElement)) return;
  section.open = true;
  section.scrollIntoView({ block: "nearest" });
}

/**
 * One change often brings others, such as ended sessions and a line of history.
 * @param {string} message
 */
async function changed(message) {
  toast(message);
  await show((await call("GET", "me")).user);
}

/** @param {User} user */
async function show(user) {
  find("#display-name").textContent = user.name ?? "Your account";
  setText(find("#handle"), (findInput("#password-owner").defaultValue = handleOf(user)));
  find("#to-admin").hidden = user.role !== "Admin";
  find("#unverified").hidden = !user.email || user.emailVerified;
  const profile = [...findForm("#profile form").querySelectorAll("input")].map(({ name }) => Reflect.get(user, name));
  setState("#profile", profile.filter(Boolean).join(" · ") || "Not filled in");
  setState("#address", user.email ? (user.emailVerified ? "Verified" : "Not verified") : "None");
  onClick(find("#resend"), async () => {
    await call("POST", "resend-verification", { email: user.email });
    toast("A new link is on its way.");
  });
  // One part that fails must not keep the user from the others.
  const parts = [showWaysIn(), showSessions(), showGrants(changed), showKeys(), showHistoryIfOpen(user)];
  await Promise.all(parts.map((part) => part.catch(report)));
}

async function showWaysIn() {
  const credentials = await auth.call("GET", "credentials");
  const { hasPassword } = credentials;
  setState("#password", hasPassword ? "Set" : "None");
  find("#first-password").hidden = hasPassword;
  find(".field:has(#current-password)").hidden = !hasPassword;
  find("#password [type=submit]").textContent = hasPassword ? "Change password" : "Set password";
  showFactors(credentials, changed);
  await showIdentities(credentials.identities, changed);
}

async function showSessions() {
  setState("#sessions", (await showSessionList("sessions", ownSessionRow)).replace(/^1 device$/, "Only this device"));
}

async function showKeys() {
  if (find("#api-keys").hidden) return;
  const { shown, hasMore } = await showList("#key-list", "api-keys", ownKeyRow);
  setState("#api-keys", counted(shown, "key", hasMore));
}

/** @param {User} user */
async function showHistoryIfOpen(user) {
  if (find("#history").hasAttribute("open")) await showHistory("events", user.id);
}

/** @param {User} user */
function profileSaved(user) {
  fill(findForm("#profile form"), user);
  return changed("Profile saved.");
}

function setUpForms() {
  onSubmit(findForm("#profile form"), async (fields) => profileSaved((await call("PATCH", "me", fields)).user));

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
    await changed("Password saved.");
  });

  const key = findForm("#api-keys form");
  onSubmit(key, async ({ name, scopes, expiresAt }) => {
    const made = await callWithProof("POST", "api-keys", {
      name,
      scopes: names(scopes),
      expiresAt: expiresAt && new Date(`${expiresAt}T23:59:59`),
    });
    key.reset();
    showOnce("Copy your API key", "It is not shown again.", made.key);
    await changed("API key created.");
  });
}

function setUpEndings() {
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
  const end = rowButton("End session", session.clientName ?? deviceOf(session.userAgent), async () => {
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

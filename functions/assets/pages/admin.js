// The admin page. The API decides who may use it; the address's fragment says which user is open.

import { keyRow, sessionRow, showHistory } from "./activity.js";
import { call, handleOf } from "./api.js";
import { clearErrors, find, findForm, findInput, onSubmit } from "./forms.js";
import {
  ask, confirmFirst, element, onClick, report, row, rowButton, showList, showOnce, signOut, start,
  toast, when,
} from "./signed-in.js";

/** @typedef {import("./api.js").User} User */

await start(async (me) => {
  if (me.role !== "Admin") throw new Error("This page is for administrators.");
  onSubmit(findForm("#search"), showDirectory);
  onClick(find("#invite"), async () => {
    const { user } = await ask("#invitation", (fields) => call("POST", "admin/users", fields));
    toast("Invitation sent.");
    location.hash = user.id;
  });
  onClick(find("#sign-everyone-out"), async () => {
    await confirmFirst("Sign everyone out", "Every user has to sign in again. API keys go on working.");
    await call("DELETE", "admin/sessions");
    await signOut({});
  });
  addEventListener("hashchange", () => navigate().catch(report));
  find(".admin").hidden = false;
  await navigate().catch(report);
});

async function navigate() {
  const id = /^#([0-9a-f-]{36})$/.exec(location.hash)?.[1];
  find("#user").hidden = find("#directory").hidden = true;
  try {
    await (id ? showUser(id) : showDirectory());
  } finally {
    find("#directory").hidden = !find("#user").hidden;
  }
  find("#user-name").focus();
}

function showDirectory() {
  return showList("#user-list", "admin/users", userRow, {
    search: findInput("#search-text").value,
    limit: "25",
  });
}

/** @param {User} user */
function userRow(user) {
  const open = rowButton("Manage", handleOf(user), async () => (location.hash = user.id));
  return row(handleOf(user), [user.name, `joined ${when(user.createdAt)}`], ...badges(user), open);
}

/** @param {User} user */
function badges(user) {
  return [
    user.role !== "User" && element("span", user.role, "badge"),
    user.mfaEnabled && element("span", "Authenticator app", "badge good"),
    user.email !== null && !user.emailVerified && element("span", "Not verified", "badge"),
    !user.isActive && element("span", "Disabled", "badge bad"),
  ].filter((badge) => badge !== false);
}

/** @param {string} id */
async function showUser(id) {
  const route = `admin/users/${id}`;
  /** @type {[{user: User}, void, void, void]} */
  const [{ user }] = await Promise.all([
    call("GET", route),
    showList("#session-list", `${route}/sessions`, (session) => sessionRow(session)),
    showList("#key-list", `${route}/api-keys`, (key) => keyRow(key)),
    showHistory(`${route}/events`, id),
  ]);
  if (location.hash !== `#${id}`) return;
  const handle = handleOf(user);
  find("#user-name").textContent = handle;
  const facts = [user.name, user.username, user.phone, user.id];
  find("#user-facts").textContent = facts.filter(Boolean).join(" · ");
  find("#user-badges").replaceChildren(...badges(user));
  findInput("#role-name").value = user.role;
  find("#toggle-active").textContent = user.isActive ? "Disable" : "Enable";
  find("#user").hidden = false;

  /** @param {string} message */
  const changed = (message) => {
    toast(message);
    return showUser(id);
  };
  clearErrors(findForm("#role"));
  onSubmit(findForm("#role"), async (fields) => {
    if (user.email && !user.emailVerified && fields.role.trim() !== user.role) {
      await confirmFirst("Change role", `${handle} is not verified. Anyone could have signed up with that address.`);
    }
    await call("PATCH", route, fields);
    await changed("Role saved.");
  });
  onClick(find("#toggle-active"), async () => {
    await call("PATCH", route, { isActive: !user.isActive });
    await changed(user.isActive ? "User disabled." : "User enabled.");
  });
  onClick(find("#end-sessions"), async () => {
    await call("DELETE", `${route}/sessions`);
    await changed("Sessions ended.");
  });
  onClick(find("#remove-factors"), async () => {
    const loss = `${handle} loses their authenticator app and passkeys. Be sure that it is they who ask.`;
    await confirmFirst("Remove second factors", loss);
    await call("DELETE", `${route}/mfa`);
    await changed("Second factors removed.");
  });
  onClick(find("#delete-user"), async () => {
    await confirmFirst("Delete user", `Everything about ${handle} is erased. This cannot be undone.`);
    await call("DELETE", route);
    toast("User deleted.");
    location.hash = "";
  });
  setUpRecovery(user, changed);
}

/**
 * @param {User} user
 * @param {(message: string) => Promise<unknown>} changed
 */
function setUpRecovery(user, changed) {
  const route = `admin/users/${user.id}`;
  onClick(find("#recover"), async () => {
    /** @type {{items: {type: string, detail?: string}[]}} */
    const { items } = await call("GET", `${route}/events?limit=100`);
    const earlier = items.flatMap((event) => (event.type === "email_changed" && event.detail) || []);
    const present = user.email ? `Its address is ${user.email}, which a thief may have set.` : "It has no address.";
    find("#recovery-addresses").textContent = earlier.length ? `${present} Before that: ${earlier.join(", ")}.` : present;
    // Typed and never filled in, so that one click cannot mail the thief.
    findInput("#recover-email").required = user.email !== null;
    const { link, user: owner } = await ask("#recovery", (fields) => call("POST", `${route}/recover`, fields));
    if (link) showOnce("Give the owner this link", "It sets a new password, and works once within 24 hours.", link);
    await changed(link ? "Account recovered." : `Account recovered. A link is on its way to ${owner.email}.`);
  });
  onClick(find("#change-address"), async () => {
    await ask("#new-address", (fields) => call("PATCH", route, fields));
    await changed("Address changed.");
  });
  find("#invite-again").hidden = !user.email;
  onClick(find("#invite-again"), async () => {
    await call("POST", `${route}/invite`);
    await changed("Invitation sent.");
  });
  onClick(find("#revoke-keys"), async () => {
    await confirmFirst("Revoke all API keys", `Whatever uses the keys of ${handleOf(user)} will stop working.`);
    await call("DELETE", `${route}/api-keys`);
    await changed("API keys revoked.");
  });
}

// The admin page. The API decides who may use it; the address's fragment says which user is open.

import { sessionRow, showHistory } from "./activity.js";
import { call, handleOf } from "./api.js";
import { clearErrors, find, findForm, findInput, onSubmit } from "./forms.js";
import {
  ask, confirmFirst, element, onClick, report, row, rowButton, showList, start, toast, when,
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
  /** @type {[{user: User}, void, void]} */
  const [{ user }] = await Promise.all([
    call("GET", route),
    showList("#session-list", `${route}/sessions`, (session) => sessionRow(session)),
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
}

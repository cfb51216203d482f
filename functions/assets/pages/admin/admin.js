// The admin console. The API decides who may use it; the address's fragment says what is open.

import { showClients } from "./admin-clients.js";
import { showHook, showHooks } from "./admin-hooks.js";
import { showOrg, showOrgs } from "./admin-orgs.js";
import { showProviders } from "./admin-providers.js";
import { showUser } from "./admin-user.js";
import { setUpUsers, showUsers } from "./admin-users.js";
import { find } from "../common/forms.js";
import { report, showFailure, start } from "../common/signed-in.js";

/** @typedef {{fragment: RegExp, id: string, tab: string, show: (id: string) => Promise<unknown>}} View */

/** @type {View} */
const USERS = { fragment: /^/, id: "users-view", tab: "#users", show: showUsers };

/** @type {View[]} */
const VIEWS = [
  { fragment: /^#([0-9a-f-]{36})$/, id: "user-view", tab: "#users", show: showUser },
  { fragment: /^#orgs$/, id: "orgs-view", tab: "#orgs", show: showOrgs },
  { fragment: /^#orgs\/([0-9a-f-]{36})$/, id: "org-view", tab: "#orgs", show: showOrg },
  { fragment: /^#providers$/, id: "providers-view", tab: "#providers", show: showProviders },
  { fragment: /^#clients$/, id: "clients-view", tab: "#clients", show: showClients },
  { fragment: /^#hooks$/, id: "hooks-view", tab: "#hooks", show: showHooks },
  { fragment: /^#hooks\/([0-9a-f-]{36})$/, id: "hook-view", tab: "#hooks", show: showHook },
];

await start(async (me) => {
  if (me.role !== "Admin") {
    return showFailure("For administrators", "Your account does not have the role that this page needs.", "Go to your account", "/account");
  }
  setUpUsers();
  addEventListener("hashchange", navigate);
  find(".admin").hidden = false;
  await navigate();
});

async function navigate() {
  const { hash } = location;
  const view = VIEWS.find(({ fragment, id }) => fragment.test(hash) && document.getElementById(id)) ?? USERS;
  // Close everything first, so that one user's data and buttons never appear under another's name.
  for (const other of document.querySelectorAll(".view")) other.toggleAttribute("hidden", true);
  for (const section of document.querySelectorAll("details")) section.open = section.id === "org-members" && view.id === "org-view";
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  for (const tab of document.querySelectorAll("nav a")) tab.ariaCurrent = tab.getAttribute("href") === view.tab ? "page" : null;
  const id = view.fragment.exec(hash)?.[1];
  try {
    await view.show(id ?? "");
  } catch (error) {
    report(error);
    if (id) return location.replace(view.tab);
  }
  if (location.hash !== hash) return;
  find(`#${view.id}`).hidden = false;
  find(`#${view.id} h1`).focus();
}

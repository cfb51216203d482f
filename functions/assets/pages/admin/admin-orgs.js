// The console's organisations.

import { callFresh, confirmAction, parseMetadata } from "./admin-dialogs.js";
import { showOrgRoles } from "./admin-org-roles.js";
import { auth, call } from "../common/auth.js";
import { ask, showOnce } from "../common/dialogs.js";
import { clearErrors, element, fill, find, findForm, findInput, onSubmit, setText } from "../common/forms.js";
import { day, onSearch, row, rowLink, showFacts, showList, when } from "../common/lists.js";
import { offerRoles } from "../orgs/org-roles.js";
import { showSections } from "../orgs/org-sections.js";
import { onClick, setState, toast } from "../common/signed-in.js";

/** @typedef {import("../common/auth.js").Schemas["Org"]} Org */
/** @typedef {import("../orgs/org-sections.js").Managed} Managed */

export async function showOrgs() {
  const showMatches = () => showList("#org-list", "admin/orgs", orgRow, { search: findInput("#org-search").value, limit: "25" });
  onSearch(findForm("#orgs-view [role=search]"), showMatches);
  onClick(find("#add-org"), async () => {
    const { org } = await ask("#new-org", async ({ name, slug, owner }) =>
      callFresh("POST", "admin/orgs", { name, slug: slug || undefined, ownerId: owner ? await idOfUser(owner) : undefined }),
    );
    toast("Organisation made.");
    location.hash = `orgs/${org.id}`;
  });
  await Promise.all([showMatches(), showOrgRoles()]);
}

/** @param {Org} org */
function orgRow({ id, name, slug, requireMfa, createdAt }) {
  const badges = requireMfa ? [element("span", "Two factors", "badge")] : [];
  return row(rowLink(name, `#orgs/${id}`), [slug, `Made ${day(createdAt)}`], ...badges);
}

/** @param {string} typed An email, a username or an id. */
async function idOfUser(typed) {
  const search = typed.trim().toLowerCase();
  /** @type {{items: import("../common/auth.js").User[]}} */
  const { items } = await call("GET", `admin/users?${new URLSearchParams({ search })}`);
  const user = items.find(({ id, email, username }) => [id, email, username?.toLowerCase()].includes(search));
  if (!user) throw new Error(`There is no user ${typed.trim()}. Invite them instead`);
  // Anyone could have signed up with it.
  if (user.email === search && !user.emailVerified) throw new Error(`${search} is not verified. Invite them instead, or give the user’s id`);
  return user.id;
}

/** @param {string} id */
export async function showOrg(id) {
  const route = /** @type {const} */ (`admin/orgs/${id}`);
  const [{ org }, roles] = await Promise.all([auth.call("GET", route), auth.call("GET", "admin/org-roles")]);
  if (location.hash !== `#orgs/${id}`) return;
  if (find("#org-view").dataset.id !== id) clearForms(id);
  setText(find("#org-name"), org.name);
  showFacts("#org-facts", { "Short name": org.slug, Made: when(org.createdAt), Id: id, Metadata: org.metadata && JSON.stringify(org.metadata) });

  /** @type {Managed} */
  const managed = {
    org,
    route,
    may: () => true,
    roles: roles.items.map(({ name }) => name),
    reaches: () => true,
    write: callFresh,
    writeWithProof: callFresh,
    linkToUser: (userId) => `#${userId}`,
    changed: (message) => {
      toast(message);
      return showOrg(id);
    },
  };
  setUpButtons(managed);
  setUpPlan(managed);
  await showSections(managed);
}

/**
 * What was typed for one organisation must not be sent to another.
 * @param {string} id
 */
function clearForms(id) {
  find("#org-view").dataset.id = id;
  for (const form of find("#org-view").querySelectorAll("form")) {
    form.reset();
    clearErrors(form);
  }
}

/** @param {Managed} managed */
function setUpButtons({ org, route, roles, changed }) {
  onClick(find("#add-member"), async () => {
    offerRoles("#added-role", roles);
    await ask("#new-member", async ({ user, role }) => callFresh("PUT", `${route}/members/${await idOfUser(user)}`, { role }));
    await changed("Member added.");
  });
  onClick(find("#make-setup-link"), async () => {
    const { url } = await callFresh("POST", `${route}/setup-link`);
    await showOnce("Copy the set-up link", "Send it to the customer’s IT admin. It lasts seven days, and replaces any earlier one. Whoever has it can sign in as anyone in the organisation’s domains.", url);
  });
  onClick(find("#end-setup-link"), async () => {
    await callFresh("DELETE", `${route}/setup-link`);
    toast("No set-up link works now. What was set up is kept.");
  });
  onClick(find("#delete-org"), async () => {
    await confirmAction("Delete organisation", `The members of “${org.name}” lose it at once, and its keys stop working. This cannot be undone.`);
    await callFresh("DELETE", route);
    toast("Organisation deleted.");
    location.hash = "orgs";
  });
}

/** @param {Managed} managed */
function setUpPlan({ org: { maxMembers, ssoAllowed, appMetadata }, route, changed }) {
  const form = findForm("#org-plan form");
  const shown = { ssoAllowed, maxMembers: String(maxMembers ?? ""), appMetadata: appMetadata ? JSON.stringify(appMetadata, null, 2) : "" };
  const state = [maxMembers !== null && `At most ${maxMembers} members`, !ssoAllowed && "No single sign-on", Object.keys(appMetadata ?? {}).join(", ")];
  setState("#org-plan", state.filter(Boolean).join(" · ") || "None");
  fill(form, shown);
  onSubmit(form, async (fields) => {
    // Send only what was edited, so as not to undo the app's own change to another field.
    await callFresh("PATCH", route, {
      ...(fields.maxMembers !== shown.maxMembers && { maxMembers: fields.maxMembers ? Number(fields.maxMembers) : null }),
      ...(Boolean(fields.ssoAllowed) !== ssoAllowed && { ssoAllowed: !ssoAllowed }),
      ...(fields.appMetadata !== shown.appMetadata && { appMetadata: parseMetadata(fields.appMetadata) }),
    });
    await changed("Limits and app metadata saved.");
  });
}

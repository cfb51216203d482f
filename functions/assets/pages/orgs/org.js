// The page on which an organisation's members manage it. `?id=` says which, and the default is the session's.

import { auth, call, destinationAsked, leave, sibling } from "../common/auth.js";
import { callWithProof, confirmFirst } from "../common/dialogs.js";
import { find, reasonOf, setText, setUpRevealButtons } from "../common/forms.js";
import { roleLabel } from "./org-roles.js";
import { showSections } from "./org-sections.js";
import { onClick, openNamedSection, showFailure, start, toast } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").Schemas} Schemas */

await start(async (user) => {
  const id = new URLSearchParams(location.search).get("id") ?? auth.getState().org?.id;
  if (!id) return leave(sibling("orgs"));
  setUpRevealButtons();
  find("#to-factors").setAttribute("href", `/account?${new URLSearchParams({ return_to: sibling("org", { id }) })}#totp`);
  // Another tab may have moved the session since this page was loaded.
  document.querySelector("#back")?.addEventListener("click", (event) => {
    event.preventDefault();
    auth.switchOrg(id).catch(console.warn).then(() => location.assign(destinationAsked()));
  });
  addEventListener("outdated", () => show(id, user.id).catch(console.warn));
  if (!(await show(id, user.id))) return;
  find(".settings").hidden = false;
  openNamedSection();
  addEventListener("hashchange", openNamedSection);
});

/**
 * False if the user is not a member.
 * @param {string} id
 * @param {string} userId
 */
async function show(id, userId) {
  // The new token has the user's role as it is now, and takes the app to this organisation afterwards.
  const own = await auth.switchOrg(id).then(({ org }) => org, ignoreIfOut);
  const found = await call("GET", `orgs/${own?.id ?? encodeURIComponent(id)}`).catch(ignoreIfOut);
  if (!found) {
    showFailure(say("org-not-member-title"), say("org-not-member-text"), say("org-to-list"), sibling("orgs"));
    return false;
  }
  /** @type {Schemas["Org"]} */
  const org = found.org;
  const route = `orgs/${org.id}`;
  setText(find("#org-name"), org.name);
  find("#own-role").textContent = own ? say("org-own-role", { role: roleLabel(own.role) }) : "";
  find("#needs-two-factors").hidden = Boolean(own);
  find("#org-sections").hidden = !own;
  find("#org-deletion").hidden = own?.role !== "owner";
  setUpEndings(org, userId);
  if (!own) {
    const { hasTotp, passkeys } = await auth.call("GET", "credentials");
    find("#to-factors").hidden = hasTotp || passkeys.length > 0;
    return true;
  }

  /** @type {{items: Schemas["OfferedRole"][]}} */
  const { items: roles } = await call("GET", `${route}/roles`);
  await showSections({
    org,
    route,
    may: (permission) => own.permissions.includes(permission),
    roles: roles.filter((role) => role.withinReach).map((role) => role.name),
    // A role that was deleted has no permissions, and so is within anyone's reach.
    reaches: (name) => roles.find((role) => role.name === name)?.withinReach ?? true,
    write: call,
    writeWithProof: callWithProof,
    changed: (message) => {
      toast(message);
      return show(org.id, userId);
    },
  });
  return true;
}

/** @param {unknown} error */
function ignoreIfOut(error) {
  if (!["NOT_A_MEMBER", "ORG_NOT_FOUND", "ORG_REQUIRES_SECOND_FACTOR"].includes(reasonOf(error) ?? "")) throw error;
}

/**
 * @param {Schemas["Org"]} org
 * @param {string} userId
 */
function setUpEndings({ id, name: org }, userId) {
  onClick(find("#leave-org"), async () => {
    await confirmFirst(say("org-leave-question"), say("org-leave-effect", { org }), say("org-leave"));
    await call("DELETE", `orgs/${id}/members/${userId}`);
    leave(sibling("orgs"));
  });
  onClick(find("#delete-org"), async () => {
    await confirmFirst(say("org-delete-question"), say("org-delete-effect", { org }), say("org-delete"));
    await callWithProof("DELETE", `orgs/${id}`);
    leave(sibling("orgs"));
  });
}

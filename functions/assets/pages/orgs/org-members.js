// An organisation's members.

import { currentUser } from "../common/auth.js";
import { ask, confirmFirst } from "../common/dialogs.js";
import { element, find, findForm, findInput, setText } from "../common/forms.js";
import { day, onSearch, row, rowButton, rowLink, showList } from "../common/lists.js";
import { offerRoles, roleLabel } from "./org-roles.js";
import { setState } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** @typedef {import("./org-sections.js").Managed} Managed */
/** @typedef {import("../common/auth.js").Schemas["Member"]} Member */

/** @param {Managed} managed */
export function showMembers(managed) {
  const show = async () => {
    const query = { search: findInput("#member-search").value, limit: "25" };
    const toRow = (/** @type {Member} */ member) => memberRow(managed, member);
    const { shown: count, hasMore } = await showList("#member-list", `${managed.route}/members`, toRow, query);
    if (query.search.trim()) return;
    setState("#org-members", hasMore ? say("org-members-state-or-more", { count }) : say("org-members-state", { count }));
  };
  onSearch(findForm("#org-members form"), show);
  return show();
}

/**
 * @param {Managed} managed
 * @param {Member} member
 */
function memberRow(managed, member) {
  const { userId, email, name, role, joinedAt } = member;
  const [handle, isOwn] = [email ?? name ?? userId, userId === currentUser()?.id];
  const [route, org] = [`${managed.route}/members/${userId}`, managed.org.name];

  const change = rowButton(say("org-role-change"), handle, async () => {
    setText(find("#member-role-text"), say("org-role-change-text", { user: handle }));
    offerRoles("#new-member-role", managed.roles);
    if (managed.roles.includes(role)) findInput("#new-member-role").value = role;
    await ask("#member-role", (fields) => managed.write("PATCH", route, fields));
    await managed.changed(say("org-role-changed"));
  });
  const remove = rowButton(say("org-member-remove"), handle, async () => {
    await confirmFirst(say("org-member-remove-question"), say("org-member-remove-effect", { user: handle, org }), say("org-member-remove-confirm"));
    await managed.write("DELETE", route);
    await managed.changed(say("org-member-removed"));
  });
  // On the members' page, leaving has a section of its own.
  const buttons = isOwn && !managed.linkToUser ? [change] : [change, remove];

  const title = managed.linkToUser ? rowLink(handle, managed.linkToUser(userId)) : handle;
  const facts = [isOwn && say("org-member-you"), email && name, say("org-member-joined", { day: day(joinedAt) })];
  const mayChange = managed.may("org:members") && managed.reaches(role);
  return row(title, facts, element("span", roleLabel(role), "badge"), ...(mayChange ? buttons : []));
}

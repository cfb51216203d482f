// The console's list of the roles that members of organisations can have.

import { callFresh, confirmAction } from "./admin-dialogs.js";
import { auth } from "../common/auth.js";
import { ask } from "../common/dialogs.js";
import { element, fill, find, findForm, findInput, names } from "../common/forms.js";
import { row, rowButton, showRows } from "../common/lists.js";
import { onClick, setState, toast } from "../common/signed-in.js";

/** @typedef {import("../common/auth.js").Schemas["OrgRole"]} OrgRole */

export async function showOrgRoles() {
  const { items } = await auth.call("GET", "admin/org-roles");
  showRows("#org-role-list", items.map(roleRow));
  setState("#org-roles", items.map(({ name }) => name).join(", "));
  onClick(find("#add-org-role"), () => edit(undefined, items));
}

/** @param {OrgRole} role */
function roleRow(role) {
  const remove = rowButton("Delete", role.name, async () => {
    await confirmAction("Delete role", `Members and keys with the role ${role.name} lose its permissions at once.`);
    await callFresh("DELETE", `admin/org-roles/${role.name}`);
    await changed("Role deleted.");
  });
  const change = rowButton("Edit", role.name, () => edit(role, []));
  const extras = role.builtIn ? [element("span", "Built in", "badge"), change] : [change, remove];
  return row(role.name, [role.permissions.join(", ") || "No permissions"], ...extras);
}

/**
 * @param {OrgRole | undefined} role None for a new one.
 * @param {OrgRole[]} taken
 */
async function edit(role, taken) {
  find("#org-role-title").textContent = role ? "Edit a role" : "Add a role";
  findInput("#org-role-name").readOnly = Boolean(role);
  fill(findForm("#org-role form"), { name: role?.name, permissions: role?.addedPermissions });
  await ask("#org-role", async ({ name, permissions }) => {
    if (taken.some((other) => other.name.toLowerCase() === name.trim().toLowerCase())) throw new Error("There is such a role. Edit it instead");
    await callFresh("PUT", `admin/org-roles/${encodeURIComponent(name.trim())}`, { permissions: names(permissions) });
  });
  await changed("Role saved.");
}

/** @param {string} message */
function changed(message) {
  toast(message);
  return showOrgRoles();
}

// The way to an organisation's single sign-on, and the roles that it gives.

import { sibling } from "../common/auth.js";
import { fill, find, findForm, onSubmit } from "../common/forms.js";
import { offerRoles } from "./org-roles.js";
import { setState } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** What the form was last filled with. It is not filled again for a change elsewhere, which would lose what is being typed. */
let filledWith = "";

/** @param {import("./org-sections.js").Managed} managed */
export async function showSso({ org: { id, ssoAllowed, defaultRole, groupRoles }, route, roles, write, changed }) {
  setState("#org-sso", ssoAllowed ? "" : say("org-sso-state-not-allowed"));
  find("#to-sso-setup").setAttribute("href", sibling("sso-setup", { id, ...(route.startsWith("admin/") && { admin: "" }) }));
  const form = findForm("#org-sso form");
  offerRoles("#default-role", [...new Set([...roles, defaultRole])].filter((role) => role !== "owner"));
  const shown = { defaultRole, groupRoles: Object.entries(groupRoles).map((pair) => pair.join(" = ")) };
  if (filledWith !== JSON.stringify([id, shown])) fill(form, shown);
  filledWith = JSON.stringify([id, shown]);

  onSubmit(form, async (fields) => {
    const lines = fields.groupRoles.split("\n").filter((line) => line.trim());
    const pairs = lines.map(groupAndRole);
    const [group] = pairs.find(([name], index) => pairs.findIndex(([first]) => first === name) < index) ?? [];
    if (group) throw new Error(say("org-group-roles-repeated", { group }));
    await write("PATCH", route, { defaultRole: fields.defaultRole, groupRoles: Object.fromEntries(pairs) });
    await changed(say("org-roles-saved"));
  });
}

/**
 * A group's name may hold an equals sign, as a directory's do.
 * @param {string} line
 */
function groupAndRole(line) {
  const [, group, role] = line.match(/^(.+)=([^=]+)$/s) ?? [];
  if (!role) throw new Error(say("org-group-roles-invalid"));
  return [group.trim(), role.trim()];
}

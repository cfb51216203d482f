// Roles in an organisation, as people see and choose them.

import { find } from "../common/forms.js";
import { say } from "../common/wording.js";

/** @type {Record<string, string>} A team's own roles go by their names. */
const BUILT_IN = { owner: say("org-role-owner"), admin: say("org-role-admin"), member: say("org-role-member") };

/** @param {string} role */
export function roleLabel(role) {
  return Object.hasOwn(BUILT_IN, role) ? BUILT_IN[role] : role;
}

/**
 * Fills a `select`. What was chosen in it stays chosen, if it is still on offer.
 * @param {string} selector
 * @param {string[]} roles
 */
export function offerRoles(selector, roles) {
  /** @type {HTMLSelectElement} */
  const select = find(selector);
  const chosen = roles.includes(select.value) ? select.value : "member";
  select.replaceChildren(...roles.map((role) => new Option(roleLabel(role), role, role === "member", role === chosen)));
}

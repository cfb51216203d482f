// The sections that manage one organisation. Its members' page and the console share them.

import { find } from "../common/forms.js";
import { showInvitations } from "./org-invitations.js";
import { showKeys } from "./org-keys.js";
import { showMembers } from "./org-members.js";
import { showSettings } from "./org-settings.js";
import { showSso } from "./org-sso.js";
import { report } from "../common/signed-in.js";

/**
 * An organisation, and what its viewer can do with it. The API decides again on each request.
 * @typedef {object} Managed
 * @property {import("../common/auth.js").Schemas["Org"]} org
 * @property {string} route
 * @property {(permission: string) => boolean} may
 * @property {string[]} roles Those that the viewer can give.
 * @property {(role: string) => boolean} reaches Whether the viewer can take this role away.
 * @property {import("../common/auth.js").Call} write
 * @property {import("../common/auth.js").Call} writeWithProof
 * @property {(message: string) => Promise<unknown>} changed
 * @property {(userId: string) => string} [linkToUser]
 */

/** @param {Managed} managed */
export async function showSections(managed) {
  const sections = /** @type {const} */ ([
    ["#org-members", true, showMembers],
    ["#org-invitations", managed.may("org:members"), showInvitations],
    ["#org-keys", managed.may("org:keys"), showKeys],
    ["#org-sso", managed.may("org:sso"), showSso],
    ["#org-settings", managed.may("org:manage"), showSettings],
  ]);
  for (const [selector, isShown] of sections) find(selector).hidden = !isShown;
  // People join while the page is open.
  for (const [selector, , show] of sections.slice(0, 2)) {
    find(selector).ontoggle = (event) => event.newState === "open" && show(managed).catch(report);
  }
  // One part that fails must not keep the user from the others.
  await Promise.all(sections.map(([, isShown, show]) => isShown && show(managed).catch(report)));
}

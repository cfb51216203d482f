// The account page's connected apps.

import { call } from "../common/auth.js";
import { confirmFirst } from "../common/dialogs.js";
import { element, find } from "../common/forms.js";
import { row, rowButton, showList, when } from "../common/lists.js";
import { setState } from "../common/signed-in.js";
import { listed, say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").Schemas["Grant"]} Grant */

/** @type {Record<string, string>} An app's own scopes go by their names. */
const SCOPES = {
  openid: say("grant-scope-openid"),
  profile: say("grant-scope-profile"),
  email: say("grant-scope-email"),
  phone: say("grant-scope-phone"),
  groups: say("grant-scope-groups"),
  org: say("grant-scope-org"),
  offline_access: say("grant-scope-offline"),
};

/** @param {(message: string) => Promise<unknown>} changed */
export async function showGrants(changed) {
  let connected = 0;
  const { shown, hasMore } = await showList("#grant-list", "grants", (/** @type {Grant} */ grant) => {
    if (grant.isConnected) connected += 1;
    const withdraw = rowButton(say("grant-withdraw"), grant.name, async () => {
      await confirmFirst(say("grant-withdraw-question"), say("grant-withdraw-effect", { app: grant.name }), say("grant-withdraw-confirm"));
      await call("DELETE", `grants/${grant.id}`);
      await changed(say("grant-withdrawn"));
    });
    const scopes = grant.scopes.map((scope) => (Object.hasOwn(SCOPES, scope) ? SCOPES[scope] : scope));
    const facts = [listed(scopes), ...grant.resources, say("grant-allowed", { when: when(grant.createdAt) })];
    const badges = [grant.isOpen && say("grant-name-unchecked"), !grant.isConnected && say("grant-signed-out")];
    return row(grant.name, facts, ...badges.flatMap((text) => (text ? element("span", text, "badge") : [])), withdraw);
  });
  setState("#grants", hasMore ? say("grants-state-or-more", { count: connected }) : say("grants-state", { count: connected }));
  // Most stacks have no client. Once shown, the section stays, so that the page does not jump.
  if (shown > 0) find("#grants").hidden = false;
}

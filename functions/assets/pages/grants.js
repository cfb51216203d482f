// The account page's connected apps.

import { call } from "./api.js";
import { find } from "./forms.js";
import { confirmFirst, row, rowButton, showList, when } from "./signed-in.js";

/** @typedef {{id: string, name: string, scopes: string[], resources: string[], createdAt: string}} Grant */

/** @param {(message: string) => Promise<unknown>} changed */
export async function showGrants(changed) {
  await showList("#grant-list", "grants", (/** @type {Grant} */ grant) => {
    const withdraw = rowButton("Withdraw", grant.name, async () => {
      await confirmFirst("Withdraw access", `“${grant.name}” can no longer use your account. It keeps what it has already seen.`);
      await call("DELETE", `grants/${grant.id}`);
      await changed("Access withdrawn.");
    });
    const facts = [grant.scopes.join(", "), ...grant.resources, `connected ${when(grant.createdAt)}`];
    return row(grant.name, facts, withdraw);
  });
  // Most stacks have no client. Once shown, the section stays, so that the page does not jump.
  if (document.querySelector("#grant-list li")) find("#grants").hidden = find("[href='#grants']").hidden = false;
}

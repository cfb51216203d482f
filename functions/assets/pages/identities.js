// The account page's linked accounts.

import { offeredProviders } from "./api.js";
import { find } from "./forms.js";
import {
  callWithProof, confirmFirst, element, onClick, row, rowButton, showList, when,
} from "./signed-in.js";

/** @typedef {{id: string, provider: string, email: string | null, createdAt: string}} Identity */

/** @param {(message: string) => Promise<unknown>} changed */
export async function showIdentities(changed) {
  const providers = await offeredProviders();
  find("#link-buttons").replaceChildren(...providers.map(linkButton));
  await showList("#identity-list", "identities", (/** @type {Identity} */ identity) => {
    const label = providers.find(({ name }) => name === identity.provider)?.displayName ?? identity.provider;
    const unlink = rowButton("Unlink", label, async () => {
      await confirmFirst("Unlink account", `This ${label} account is removed from yours, and your other devices are signed out.`);
      await callWithProof("DELETE", `identities/${identity.id}`);
      await changed(`${label} is unlinked.`);
    });
    return row(label, [identity.email, `linked ${when(identity.createdAt)}`], unlink);
  });
  const isUnused = providers.length === 0 && !document.querySelector("#identity-list li");
  find("#identities").hidden = find("[href='#identities']").hidden = isUnused;
}

/** @param {import("./api.js").Provider} provider */
function linkButton({ name, displayName }) {
  const button = element("button", `Link ${displayName}`);
  onClick(button, async () => {
    const returnTo = `${location.pathname}${location.search}#identities`;
    location.assign((await callWithProof("POST", "identities", { provider: name, returnTo })).url);
  });
  return button;
}

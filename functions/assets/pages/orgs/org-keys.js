// An organisation's API keys.

import { LAST_DAY, endOfDay, keyRow, keysState } from "../common/activity.js";
import { confirmFirst, showOnce } from "../common/dialogs.js";
import { element, findForm, findInput, onSubmit } from "../common/forms.js";
import { rowButton, showList } from "../common/lists.js";
import { offerRoles, roleLabel } from "./org-roles.js";
import { setState } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").Schemas["OrgApiKey"]} OrgApiKey */

/** @param {import("./org-sections.js").Managed} managed */
export async function showKeys({ route: org, roles, reaches, write, writeWithProof, changed }) {
  const [route, form] = [`${org}/api-keys`, findForm("#org-keys form")];
  offerRoles("#org-key-role", roles.filter((role) => role !== "owner"));
  findInput("#org-key-expiry").max = LAST_DAY;
  onSubmit(form, async ({ name, role, expiresAt }) => {
    const made = await writeWithProof("POST", route, { name, role, expiresAt: endOfDay(expiresAt) });
    form.reset();
    showOnce(say("org-key-copy-title"), say("key-copy-text"), made.key);
    await changed(say("key-created"));
  });

  const list = await showList("#org-key-list", route, (/** @type {OrgApiKey} */ key) => {
    const revoke = rowButton(say("key-revoke"), key.name, async () => {
      await confirmFirst(say("key-revoke-question"), say("key-revoke-effect", { name: key.name }), say("key-revoke-confirm"));
      await write("DELETE", `${route}/${key.id}`);
      await changed(say("key-revoked"));
    });
    return keyRow({ ...key, scopes: [] }, element("span", roleLabel(key.role), "badge"), ...(reaches(key.role) ? [revoke] : []));
  });
  setState("#org-keys", keysState(list));
}

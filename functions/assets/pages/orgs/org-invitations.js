// The invitations that an organisation has sent.

import { element, findForm, findInput, onSubmit } from "../common/forms.js";
import { row, rowButton, showList, when } from "../common/lists.js";
import { offerRoles, roleLabel } from "./org-roles.js";
import { setState } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").Schemas["Invitation"]} Invitation */

/** @param {import("./org-sections.js").Managed} managed */
export async function showInvitations({ route: org, roles, reaches, write, changed }) {
  const route = `${org}/invitations`;
  /** @param {Record<string, string>} fields */
  const invite = async ({ email, role }) => say("org-invitation-sent", { email: (await write("POST", route, { email, role })).email });

  offerRoles("#invitee-role", roles);
  onSubmit(findForm("#org-invitations form"), async (fields) => {
    const message = await invite(fields);
    findInput("#invitee").value = "";
    await changed(message);
  });

  const { shown: count, hasMore } = await showList("#invitation-list", route, (/** @type {Invitation} */ { id, email, role, expiresAt }) => {
    const again = rowButton(say("org-invitation-again"), email, async () => changed(await invite({ email, role })));
    const revoke = rowButton(say("org-invitation-revoke"), email, async () => {
      await write("DELETE", `${route}/${id}`);
      await changed(say("org-invitation-revoked"));
    });
    const badge = element("span", roleLabel(role), "badge");
    return row(email, [say("key-expires", { when: when(expiresAt) })], badge, ...(reaches(role) ? [again, revoke] : []));
  });
  setState("#org-invitations", hasMore ? say("org-invitations-state-or-more", { count }) : say("org-invitations-state", { count }));
}

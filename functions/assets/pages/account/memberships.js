// The account page's organisations.

import { sibling } from "../common/auth.js";
import { element } from "../common/forms.js";
import { row, rowLink, showList } from "../common/lists.js";
import { roleLabel } from "../orgs/org-roles.js";
import { setState } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/**
 * Does nothing while organisations are off.
 * @param {string} [route]
 * @param {(id: string) => string} [linkTo]
 */
export async function showMemberships(route = "orgs", linkTo = (id) => sibling("org", { id })) {
  if (!document.querySelector("#memberships")) return;
  const { shown: count, hasMore } = await showList("#membership-list", route, (/** @type {import("../latchkey.js").Affiliation} */ org) =>
    row(rowLink(org.name, linkTo(org.id)), [org.slug], element("span", roleLabel(org.role), "badge")),
  );
  setState("#memberships", hasMore ? say("orgs-state-or-more", { count }) : say("orgs-state", { count }));
}

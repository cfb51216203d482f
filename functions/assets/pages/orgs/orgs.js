// The page on which a user chooses an organisation, answers invitations, or makes one. With `?choose` it follows a
// sign-in, and is passed by if there is nothing to choose.

import { auth, call, destinationAsked, leave, sibling } from "../common/auth.js";
import { element, find, findForm, findInput, onSubmit, reasonOf } from "../common/forms.js";
import { row, rowButton, rowLink, showList, showRows } from "../common/lists.js";
import { roleLabel } from "./org-roles.js";
import { start, toast } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").Schemas} Schemas */

/** With more organisations than this, a box filters them. */
const MOST_UNFILTERED = 8;

await start(async (user) => {
  const followsSignIn = new URLSearchParams(location.search).has("choose");
  if (followsSignIn && auth.getState().org) return leave(destinationAsked());
  const hasChoice = await show().catch((error) => {
    // The sign-in has worked, and must not end on a page that says otherwise.
    if (!followsSignIn) throw error;
  });
  if (followsSignIn && !hasChoice) return leave(destinationAsked());

  const isAdmin = user.role === "Admin";
  const mayMake = isAdmin || "anyoneMakes" in find("#new-org").dataset;
  find("#new-org").hidden = !mayMake;
  find("#new-org form").hidden = !isAdmin && !user.emailVerified;
  find("#verify-first").hidden = !find("#new-org form").hidden;
  if (!hasChoice) find("#new-org").setAttribute("open", "");
  onSubmit(findForm("#new-org form"), async (fields) => enter((await call("POST", "orgs", fields)).org.id));
  addEventListener("outdated", () => show().catch(console.warn));
  find(".settings").hidden = false;
  find(".settings h1").focus();
});

/** Whether there is anything to choose from. */
async function show() {
  const [orgs, invitations] = await Promise.all([auth.listOrgs(), showList("#waiting-list", "invitations", invitationRow)]);
  find("#waiting").hidden = invitations.shown === 0;
  find("#own-orgs").hidden = orgs.length === 0 && invitations.shown > 0;
  const filter = findInput("#org-filter");
  const showMatches = () => {
    const matches = orgs.filter(({ name, slug }) => `${name} ${slug}`.toLowerCase().includes(filter.value.trim().toLowerCase()));
    showRows("#org-list", matches.map(orgRow));
    find("#org-list .empty").textContent = orgs.length > 0 ? say("orgs-no-match") : say("orgs-empty");
  };
  find(".field:has(#org-filter)").hidden = orgs.length <= MOST_UNFILTERED;
  filter.oninput = showMatches;
  showMatches();
  return orgs.length + invitations.shown > 0;
}

/**
 * Goes on to the app, in that organisation.
 * @param {string} id
 */
async function enter(id) {
  try {
    await auth.switchOrg(id);
  } catch (error) {
    // Its own page says what to do about that.
    if (reasonOf(error) === "ORG_REQUIRES_SECOND_FACTOR") return leave(sibling("org", { id }));
    throw error;
  }
  leave(destinationAsked() === "/account" ? sibling("org", { id }) : destinationAsked());
}

/** @param {Schemas["Affiliation"]} org */
function orgRow({ id, name, slug, role }) {
  const manage = rowLink(say("orgs-manage"), sibling("org", { id }));
  manage.ariaLabel = say("row-button-label", { action: say("orgs-manage"), subject: name });
  const present = id === auth.getState().org?.id ? [element("span", say("orgs-present"), "badge good")] : [];
  // Names are not unique, and anyone can choose any. The short name tells two apart.
  return row(name, [slug, roleLabel(role)], ...present, manage, rowButton(say("orgs-open"), name, () => enter(id)));
}

/** @param {Schemas["WaitingInvitation"]} invitation */
function invitationRow({ id, org, role }) {
  const decline = rowButton(say("invitation-decline"), org.name, async () => {
    await call("POST", "invitations/decline", { id });
    toast(say("invitation-declined"));
    await show();
  });
  const accept = rowButton(say("invitation-accept"), org.name, async () => {
    await call("POST", "invitations/accept", { id });
    await enter(org.id);
  });
  return row(org.name, [roleLabel(role)], decline, accept);
}

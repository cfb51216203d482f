// The page that a mailed invitation leads to.

import { auth, call, callPublic, destination, destinationAsked, handleOf, leave, lookForSession, sibling } from "../common/auth.js";
import { codeOf, find, findForm, findInput, messageOf, onSubmit, reasonOf, setText, setUpRevealButtons } from "../common/forms.js";
import { roleLabel } from "./org-roles.js";
import { remember, showStep } from "../sign-in/steps.js";
import { followIfSsoRequired } from "../sign-in/to-sso.js";
import { say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").Schemas["CheckedInvitation"]} Invitation */

/** Where the token waits during a sign-in. It stays out of `return_to`, which is stored while a provider is visited. */
const KEPT = "latchkey invitation";

const token = new URLSearchParams(location.search).get("token") ?? takeKeptToken();
setUpRevealButtons();
// Without a token, the list has whatever waits for the user.
if (token) await open().catch(showFailure);
else leave(sibling("orgs"));

/** Checks the invitation without using it up, so a mail scanner that runs scripts does no harm. */
async function open() {
  remember({ token });
  const user = await lookForSession();
  /** @type {Invitation} */
  let invitation;
  try {
    invitation = await callPublic("POST", "invitations/check", { token });
  } catch (error) {
    if (codeOf(error) !== "INVALID_TOKEN") throw error;
    return showDead();
  }
  const { org, role, email } = invitation;
  // The organisation is noted first, so that the page can go on if the reply to joining is lost.
  remember({ orgId: org.id });
  for (const heading of document.querySelectorAll("[data-offer] h1")) setText(heading, say("invitation-heading", { org: org.name }));
  for (const text of document.querySelectorAll("[data-offer] h1 + p")) setText(text, say("invitation-text", { email, role: roleLabel(role) }));

  if (!user) return invitation.hasAccount ? offerSignIn(email) : offerSignUp(invitation);
  if (user.email !== email) return offerSignOut(handleOf(user));
  if (auth.getState().status === "signed-in") return offerAnswers(org.id);
  keepToken();
  leave(destination(sibling("invitation")));
}

/** @param {string} orgId */
function offerAnswers(orgId) {
  onSubmit(findForm("#accept"), () => call("POST", "invitations/accept", { token }).then(() => enter(orgId), openAgainIfOutdated));
  onSubmit(findForm("#decline"), () => call("POST", "invitations/decline", { token }).then(() => showStep("#declined"), openAgainIfOutdated));
  showStep("#answer");
}

/** @param {Invitation} invitation */
function offerSignUp({ email, org }) {
  findInput("#password-owner").defaultValue = email;
  onSubmit(findForm("#join"), async ({ name, password }) => {
    const result = await auth.signUp({ email, name, password, invitation: token }).catch((error) => {
      if (reasonOf(error) !== "SSO_REQUIRED") return openAgainIfOutdated(error);
      keepToken();
      return followIfSsoRequired(error, email, backHere());
    });
    if (result?.status === "enrolling") leave(destination(destinationAsked()));
    else if (result) await enter(org.id);
  });
  linkToSignIn("#other-way", email);
  showStep("#newcomer");
}

/** @param {string} email */
function offerSignIn(email) {
  linkToSignIn("#to-sign-in", email);
  showStep("#has-account");
}

/** @param {string} user */
function offerSignOut(user) {
  setText(find("#someone-else .notice"), say("invitation-someone-else", { user }));
  onSubmit(findForm("#someone-else form"), () => auth.signOut().then(open));
  showStep("#someone-else");
}

/**
 * @param {string} selector
 * @param {string} email
 */
function linkToSignIn(selector, email) {
  const href = `/account/sign-in?${new URLSearchParams({ return_to: backHere(), login_hint: email })}`;
  Object.assign(find(selector), { href, onclick: keepToken });
}

/** It names the organisation, since a sign-in through its connection uses the invitation up. */
function backHere() {
  return sibling("invitation", { org: history.state.orgId });
}

/**
 * Goes on to the app, in that organisation.
 * @param {string} id
 */
async function enter(id) {
  const isIn = auth.getState().org?.id === id || (await auth.switchOrg(id).then(() => true, () => false));
  // Its own page says what stands in the way, such as a missing second factor.
  leave(isIn && destinationAsked() !== "/account" ? destinationAsked() : sibling("org", { id }));
}

/** It may be this very user who has used it. */
async function showDead() {
  const orgId = history.state.orgId ?? new URLSearchParams(location.search).get("org");
  const orgs = orgId && auth.getState().user ? await auth.listOrgs() : [];
  if (orgs.some(({ id }) => id === orgId)) return enter(orgId);
  showStep("#dead-invitation");
}

/** @param {unknown} error */
async function openAgainIfOutdated(error) {
  const isOutdated = codeOf(error) === "INVALID_TOKEN" || codeOf(error) === "UNAUTHORIZED" || reasonOf(error) === "EMAIL_TAKEN";
  if (!isOutdated) throw error;
  await open();
  return undefined;
}

/** @param {unknown} error */
function showFailure(error) {
  find("#failed p").textContent = say("problem-as-sentence", { problem: messageOf(error) });
  onSubmit(findForm("#failed form"), open);
  showStep("#failed");
}

/* eslint-disable no-restricted-globals -- It is one tab's own, and that tab's history has the token already. */
function keepToken() {
  try {
    sessionStorage.setItem(KEPT, token);
  } catch (error) {
    console.warn(error);
  }
}

/** @returns {string} */
function takeKeptToken() {
  try {
    const kept = history.state?.token ?? sessionStorage.getItem(KEPT) ?? "";
    sessionStorage.removeItem(KEPT);
    return kept;
  } catch {
    return "";
  }
}

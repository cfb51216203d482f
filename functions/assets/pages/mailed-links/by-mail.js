// The pages that ask for a mailed link, and that use one. Each has some of the forms below.

import { auth, call, callPublic, destination, handleOf, leave, lookForSession } from "../common/auth.js";
import { codeOf, fieldErrorsOf, find, findInput, inputFor, isInDoubt, messageOf, onSubmit, setText, setUpRevealButtons } from "../common/forms.js";
import { warnOfRemovals } from "./removals.js";
import { askForSecondFactor, goOn, remember, showFirstStep, showMailSent, showStep } from "../sign-in/steps.js";
import { followIfSsoRequired } from "../sign-in/to-sso.js";
import { say } from "../common/wording.js";

const token = new URLSearchParams(location.search).get("token") ?? "";
/** Where the link was sent. */
let email = "";

/** @type {Record<string, (fields: import("../common/forms.js").Fields) => Promise<unknown>>} */
const forms = {
  async "ask-for-mail"(fields) {
    const route = find("#ask-for-mail").dataset.route ?? "";
    await callPublic("POST", route, fields);
    showMailSent(fields.email, route);
  },

  "login-link": ({ password }) => auth.signInWithLink({ token, password }).then(goOn),

  async "login-code"({ code, password }) {
    const result = await auth.signInWithCode({ email: history.state.email, code, password }).catch((error) => {
      if (codeOf(error) !== "UNAUTHORIZED") throw error;
      throw new Error(say("login-code-refused", { problem: messageOf(error) }));
    });
    goOn(result);
  },

  async "choose-password"(fields) {
    try {
      await call("POST", "change-password", fields);
    } catch (error) {
      // The sign-in is no longer fresh, or an earlier try has set a password.
      if (!("currentPassword" in fieldErrorsOf(error)) && codeOf(error) !== "UNAUTHORIZED") throw error;
      return showLastingStep("#password-too-late");
    }
    leave();
  },

  async "reset-password"({ newPassword }) {
    const result = await spendingLink(() => auth.resetPassword({ token, newPassword }).catch(withoutSignIn("reset-password", { newPassword })));
    if (result.status === "no-session") showStep("#done");
    else goOn(result);
  },

  async "verify-email"({ password }) {
    const proof = password ? { password } : {};
    if (await isSignedInThere()) {
      // A new session would end this one, and might ask for a second factor again.
      await callPublic("POST", "verify-email", { token, ...proof });
      return leave();
    }
    const result = await auth.verifyEmail({ token, ...proof }).catch(withoutSignIn("verify-email", proof));
    if (result.status !== "no-session") goOn(result);
    else if (result.identitiesRemoved) showLastingStep("#identities-removed");
    else await showVerified();
  },

  async "undo-email-change"() {
    try {
      await spendingLink(() => callPublic("POST", "undo-email-change", { token }));
    } catch (error) {
      if (codeOf(error) !== "CONFLICT") throw error;
      return showStep("#email-taken");
    }
    showStep("#done");
  },
};

setUpRevealButtons();
for (const form of document.forms) {
  const submit = forms[form.id];
  if (!submit) continue;
  onSubmit(form, (fields) => {
    // A password manager may fill a box that is hidden, where a wrong password could not be corrected.
    if (!inputFor(form, "password")) delete fields.password;
    return submit(fields)
      .catch(showIfDead)
      .catch((error) => followIfSsoRequired(error, email || (history.state?.email ?? "")));
  });
}
document.querySelector("#has-password")?.addEventListener("click", () => {
  find("#has-password").hidden = true;
  find("#kept-password").hidden = false;
  find("#password").focus();
});
if (!(await resume())) {
  if (document.querySelector("#link")) await openLink().catch(showIfDead).catch(() => showStep("#link"));
  else showFirstStep();
}

/** After a reload, returns to the step that followed the spent link or code. False if there is none. */
async function resume() {
  const { step, challenge, signedIn, passwordRemoved } = history.state ?? {};
  const user = signedIn ? await lookForSession().catch(() => null) : null;
  if (step) showStep(step);
  else if (challenge) askForSecondFactor(challenge);
  else if (user && user.id === signedIn) goOn({ status: "signed-in", user, passwordRemoved });
  else return false;
  return true;
}

/** @param {string} step Remembered, since the answer that led to it cannot be had again after a reload. */
function showLastingStep(step) {
  remember({ step });
  showStep(step);
}

/**
 * Remembers that the link may be spent. If the reply is lost, a retry then says "already done" and not that the link is
 * dead.
 * @template T
 * @param {() => Promise<T>} spend
 */
async function spendingLink(spend) {
  const { mayBeSpent } = history.state ?? {};
  remember({ mayBeSpent: true });
  return spend().catch((error) => {
    if (!isInDoubt(error)) remember({ mayBeSpent });
    throw error;
  });
}

/** Checks the link without spending it, so a mail scanner that runs scripts does no harm. */
async function openLink() {
  if (!token) return showStep("#dead-link");
  const link = await auth.callPublic("POST", "check-link", { token });
  email = link.email ?? "";
  if (link.type === "already_verified" && document.querySelector("#onward")) return showVerified();
  setText(find("#recipient strong"), email);
  find("#recipient").hidden = !email;
  document.querySelector("#no-recipient")?.toggleAttribute("hidden", Boolean(email));
  document.querySelector("#password-owner")?.setAttribute("value", email);
  document.querySelector("#sign-up-password")?.toggleAttribute("hidden", !link.needsPassword);
  if (link.needsPassword && document.querySelector("#sign-up-password")) findInput("#password").required = true;
  for (const part of document.querySelectorAll("[data-if], [data-unless]")) {
    const isListed = (part.getAttribute("data-if") ?? part.getAttribute("data-unless"))?.split(" ").includes(link.type);
    part.toggleAttribute("hidden", isListed !== part.hasAttribute("data-if"));
  }
  if (link.removes && (link.type === "undo_email_change" || !(await isSignedInThere()))) await warnOfRemovals(link.removes, token);
  showStep("#link");
}

/** Whether this browser is signed in to the account that the link was sent to. */
async function isSignedInThere() {
  return (await lookForSession().catch(() => null))?.email === email;
}

/** @param {unknown} error */
async function showIfDead(error) {
  if (codeOf(error) !== "INVALID_TOKEN") throw error;
  if (history.state?.mayBeSpent) return showStep("#already-done");
  const user = document.querySelector("#still-signed-in") && (await lookForSession().catch(() => null));
  if (user) {
    setText(find("#still-signed-in strong"), handleOf(user));
    find("#still-signed-in a").setAttribute("href", destination());
    find("#still-signed-in").hidden = false;
  }
  showStep("#dead-link");
}

/**
 * If a hook refuses the sign-in, uses the link again without signing in, so that the reset or verification still
 * happens.
 * @param {string} route
 * @param {object} fields
 * @returns {(error: unknown) => Promise<import("../latchkey.js").SignInResult>}
 */
function withoutSignIn(route, fields) {
  return async (error) => {
    if (codeOf(error) !== "FORBIDDEN") throw error;
    const answer = await callPublic("POST", route, { token, ...fields }).catch(() => Promise.reject(error));
    find("#refused").textContent = messageOf(error);
    return { status: "no-session", ...answer };
  };
}

/** The link has signed nobody in, though this browser may have been signed in already. */
async function showVerified() {
  const onward = /** @type {HTMLAnchorElement} */ (find("#onward"));
  const signIn = new URL(onward.href);
  signIn.searchParams.set("login_hint", email);
  onward.href = (await isSignedInThere()) ? destination() : signIn.href;
  showStep("#done");
}

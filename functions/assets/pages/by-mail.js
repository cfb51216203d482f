// The pages that ask for a mailed link, and that use one. Each has some of the forms below.

import { auth, call, callPublic, destination, leave, lookForSession } from "./auth.js";
import { codeOf, find, findInput, messageOf, onSubmit, setText, setUpRevealButtons } from "./forms.js";
import { goOn, showFirstStep, showMailSent, showStep } from "./steps.js";

const token = new URLSearchParams(location.search).get("token") ?? "";
/** Where the link was sent. */
let email = "";

/** @type {Record<string, (fields: import("./forms.js").Fields) => Promise<unknown>>} */
const forms = {
  async "ask-for-mail"(fields) {
    const route = find("#ask-for-mail").dataset.route ?? "";
    await callPublic("POST", route, fields);
    showMailSent(fields.email, route);
  },

  "login-link": () => auth.signInWithLink({ token }).then(goOn),

  "login-code": ({ code }) => auth.signInWithCode({ email: history.state.email, code }).then(goOn),

  async "choose-password"(fields) {
    await call("POST", "change-password", fields);
    leave();
  },

  async "reset-password"({ newPassword }) {
    const result = await auth.resetPassword({ token, newPassword }).catch(withoutSignIn("reset-password", { newPassword }));
    if (result.status === "no-session") showStep("#done");
    else goOn(result);
  },

  async "verify-email"({ password }) {
    const proof = password ? { password } : {};
    if ((await lookForSession().catch(() => null))?.email === email) {
      // A new session would end this one, and might ask for a second factor again.
      await callPublic("POST", "verify-email", { token, ...proof });
      return leave();
    }
    const result = await auth.verifyEmail({ token, ...proof }).catch(withoutSignIn("verify-email", proof));
    if (result.status !== "no-session") goOn(result);
    else if (result.identitiesRemoved) showStep("#identities-removed");
    else await showVerified();
  },

  async "undo-email-change"() {
    await callPublic("POST", "undo-email-change", { token });
    showStep("#done");
  },
};

setUpRevealButtons();
for (const form of document.forms) {
  const submit = forms[form.id];
  if (submit) onSubmit(form, (fields) => submit(fields).catch(showIfDead));
}
if (document.querySelector("#link")) await openLink().catch(showIfDead).catch(() => showStep("#link"));
else showFirstStep();

/** It uses nothing up, so a mail scanner that runs scripts does no harm. */
async function openLink() {
  if (!token) return showStep("#dead-link");
  const link = await auth.callPublic("POST", "check-link", { token });
  email = link.email ?? "";
  if (link.type === "already_verified" && document.querySelector("#onward")) return showVerified();
  setText(find("#recipient strong"), email);
  find("#recipient").hidden = !email;
  document.querySelector("#password-owner")?.setAttribute("value", email);
  document.querySelector("#sign-up-password")?.toggleAttribute("hidden", !link.needsPassword);
  if (link.needsPassword && document.querySelector("#password")) findInput("#password").required = true;
  for (const part of document.querySelectorAll("[data-if], [data-unless]")) {
    const isListed = (part.getAttribute("data-if") ?? part.getAttribute("data-unless"))?.split(" ").includes(link.type);
    part.toggleAttribute("hidden", isListed !== part.hasAttribute("data-if"));
  }
  showStep("#link");
}

/** @param {unknown} error */
function showIfDead(error) {
  if (codeOf(error) !== "INVALID_TOKEN") throw error;
  showStep("#dead-link");
}

/**
 * A hook that refuses the sign-in must not keep the user from what the link is for.
 * @param {string} route
 * @param {object} fields
 * @returns {(error: unknown) => Promise<import("./latchkey.js").SignInResult>}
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
  const user = await lookForSession().catch(() => null);
  const onward = /** @type {HTMLAnchorElement} */ (find("#onward"));
  const signIn = new URL(onward.href);
  signIn.searchParams.set("login_hint", email);
  onward.href = user?.email === email ? destination() : signIn.href;
  showStep("#done");
}

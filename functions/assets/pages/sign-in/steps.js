// What the pages for someone who is not signed in share: one card at a time, and the way on.

import { auth, callPublic, destination, eitherCode, leave } from "../common/auth.js";
import { find, findForm, onSubmit, reasonOf, setText } from "../common/forms.js";
import { askAboutProfile } from "../common/inherited.js";

/**
 * Keeps the place in the page's history entry, since a phone may load the page again when its user
 * comes back from the mail or the authenticator app.
 * @param {object} place
 */
export function remember(place) {
  history.replaceState({ ...history.state, ...place }, "");
}

/** @param {string} selector */
export function showStep(selector) {
  for (const part of document.querySelectorAll(".card, [data-until-done]")) {
    part.toggleAttribute("hidden", !part.matches(selector));
  }
  focusOn(find(selector));
}

/**
 * Focuses the first empty box, or else the heading.
 * @param {HTMLElement} card
 */
function focusOn(card) {
  const box = [...card.querySelectorAll("input")].find((input) => !input.value && !input.closest("[hidden]"));
  (box ?? find("h1", card)).focus();
}

/**
 * @param {string} email
 * @param {string} route What sends the mail again.
 */
export function showMailSent(email, route) {
  remember({ email, route });
  setText(find("#address"), email);
  onSubmit(findForm("#send-again"), async () => {
    const status = find("#send-again [role=status]");
    status.textContent = "";
    await callPublic("POST", route, { email });
    status.textContent = status.dataset.sent ?? "";
  });
  find("#other-address").onclick = () => {
    history.replaceState(null, "");
    location.reload();
  };
  showStep("#done");
}

/** For a page that begins with a form for an email. */
export function showFirstStep() {
  if (history.state?.email) return showMailSent(history.state.email, history.state.route);
  // From an OAuth client, or from another of these pages.
  const box = /** @type {HTMLInputElement | null} */ (document.querySelector("#email, #username"));
  if (box) box.value ||= new URLSearchParams(location.search).get("login_hint") ?? "";
  focusOn(find(".card"));
}

/** @param {import("../latchkey.js").SignInResult} result */
export function goOn(result) {
  if (result.status === "second-factor") return askForSecondFactor(result);
  if (result.status !== "signed-in") return leave();
  const { user, passwordRemoved } = result;
  remember({ challenge: null, signedIn: user.id, passwordRemoved });
  // The account page asks about an inherited profile itself.
  const asks = user.profileInherited && document.querySelector("#inherited") && destination() !== "/account";
  const next = () => (passwordRemoved ? showStep("#password-removed") : leave());
  if (!asks) return next();
  askAboutProfile(user, next);
  showStep("#inherited");
}

/** @param {{mfaToken: string, methods: string[]}} challenge */
export function askForSecondFactor({ mfaToken, methods }) {
  remember({ challenge: { mfaToken, methods } });
  for (const link of document.querySelectorAll("[data-starts-again]")) link.addEventListener("click", () => remember({ challenge: null }));
  if (methods.includes("passkey")) {
    onSubmit(findForm("#passkey-needed form"), () => auth.signInWithPasskey({ mfaToken }).then(goOn));
    return showStep("#passkey-needed");
  }
  onSubmit(findForm("#second-factor form"), ({ code }) =>
    auth.signInWithSecondFactor({ mfaToken, ...eitherCode(code) }).then(goOn, showIfOver),
  );
  showStep("#second-factor");
}

/** @param {unknown} error */
function showIfOver(error) {
  if (reasonOf(error) !== "SIGN_IN_EXPIRED") throw error;
  remember({ challenge: null });
  showStep("#sign-in-over");
}

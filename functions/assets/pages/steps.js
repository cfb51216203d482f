// What the pages for someone who is not signed in share: one card at a time, and the way on.

import { auth, callPublic, destination, eitherCode, leave } from "./auth.js";
import { find, findForm, onSubmit, setText } from "./forms.js";
import { askAboutProfile } from "./inherited.js";

/** @param {string} selector */
export function showStep(selector) {
  for (const part of document.querySelectorAll(".card, [data-until-done]")) {
    part.toggleAttribute("hidden", !part.matches(selector));
  }
  focusOn(find(selector));
}

/**
 * The first box that is still to fill in, or else the heading.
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
  // A phone may load the page again when its user comes back from the mail.
  history.replaceState({ email, route }, "");
  setText(find("#address"), email);
  onSubmit(findForm("#send-again"), async () => {
    const status = find("#send-again [role=status]");
    status.textContent = "";
    await callPublic("POST", route, { email });
    status.textContent = "Another is on its way.";
  });
  find("#other-address").onclick = () => {
    history.replaceState(null, "");
    location.reload();
  };
  showStep("#done");
}

/** For a page that begins with a form for an address. */
export function showFirstStep() {
  if (history.state?.email) return showMailSent(history.state.email, history.state.route);
  // From an OAuth client, or from another of these pages.
  const box = /** @type {HTMLInputElement | null} */ (document.querySelector("#email, #username"));
  if (box) box.value ||= new URLSearchParams(location.search).get("login_hint") ?? "";
  focusOn(find(".card"));
}

/** @param {import("./latchkey.js").SignInResult} result */
export function goOn(result) {
  if (result.status === "second-factor") return askForSecondFactor(result);
  if (result.status !== "signed-in") return leave();
  const { user, passwordRemoved } = result;
  // The account page asks by itself.
  const asks = user.profileInherited && document.querySelector("#inherited") && destination() !== "/account";
  const next = passwordRemoved ? () => showStep("#password-removed") : leave;
  if (!asks) return next();
  askAboutProfile(user, next);
  showStep("#inherited");
}

/** @param {{mfaToken: string, methods: string[]}} challenge */
export function askForSecondFactor({ mfaToken, methods }) {
  if (methods.includes("passkey")) {
    onSubmit(findForm("#passkey-needed form"), () => auth.signInWithPasskey().then(goOn));
    return showStep("#passkey-needed");
  }
  onSubmit(findForm("#second-factor form"), ({ code }) =>
    auth.signInWithSecondFactor({ mfaToken, ...eitherCode(code) }).then(goOn),
  );
  showStep("#second-factor");
}

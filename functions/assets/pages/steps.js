// What the pages for someone who is not signed in share: one card at a time, and the way on.

import { auth, eitherCode, leave, offeredProviders } from "./auth.js";
import { find, findForm, onSubmit, setText } from "./forms.js";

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
export function focusOn(card) {
  const box = [...card.querySelectorAll("input")].find((input) => !input.value && !input.closest("[hidden]"));
  (box ?? find("h1", card)).focus();
}

/** @param {string} address */
export function showMailSent(address) {
  setText(find("#address"), address);
  showStep("#done");
}

/** @param {import("./latchkey.js").SignInResult} result */
export function goOn(result) {
  if (result.status === "second-factor") askForSecondFactor(result);
  else if (result.status === "signed-in" && result.passwordRemoved) showStep("#password-removed");
  else leave();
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

export async function showProviders() {
  const buttons = find("#providers");
  for (const { name, displayName } of await offeredProviders()) {
    const href = `/api/v1/auth/login/provider/${name}${buttons.dataset.query}`;
    const textContent = `Continue with ${displayName}`;
    buttons.append(Object.assign(document.createElement("a"), { className: "button", href, textContent }));
    buttons.hidden = false;
  }
}

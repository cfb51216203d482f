// Sending an email of a connected domain to its organisation's provider.

import { callPublic, destinationAsked } from "../common/auth.js";
import { codeOf, findInput, reasonOf, stopTakingInput } from "../common/forms.js";
import { say } from "../common/wording.js";

/** @param {string} typed */
function mayBeConnected(typed) {
  return "hasOrgs" in document.body.dataset && /^\S+@\S+\.\S{2,}$/.test(typed.trim());
}

/**
 * @param {string} email
 * @param {string} [returnTo]
 * @returns {Promise<string | undefined>}
 */
async function urlFor(email, returnTo = destinationAsked()) {
  if (!mayBeConnected(email)) return undefined;
  try {
    return (await callPublic("POST", "login/sso", { email, returnTo })).url;
  } catch (error) {
    if (codeOf(error) === "NOT_FOUND" || codeOf(error) === "VALIDATION_ERROR") return undefined;
    throw error;
  }
}

/**
 * False if the email's domain has no connection.
 * @param {string} email
 * @param {string} [returnTo]
 */
export async function goToProvider(email, returnTo) {
  const url = await urlFor(email, returnTo);
  if (!url) return false;
  stopTakingInput();
  location.assign(url);
  return true;
}

/**
 * Follows a refusal that says to use single sign-on, and throws any other.
 * @param {unknown} error
 * @param {string} email
 * @param {string} [returnTo]
 */
export async function followIfSsoRequired(error, email, returnTo) {
  if (reasonOf(error) !== "SSO_REQUIRED" || !(await goToProvider(email, returnTo))) throw error;
  return undefined;
}

/**
 * Says on the sign-in form that an empty password leads to the provider. The password's box always stays, since the
 * domain may also have people who must use it, such as the stack's admins.
 * @param {HTMLFormElement} form
 */
export function offerSso(form) {
  const [username, password, hint, button] = ["#username", "#password", "#password-note .hint", "[type=submit]"].map((it) => findInput(it, form));
  const usualLabel = button.textContent;
  let connected = "";
  const show = () => {
    const isConnected = connected !== "" && connected === username.value;
    password.required = !mayBeConnected(username.value);
    hint.textContent = isConnected ? say("sso-password-hint") : "";
    button.textContent = isConnected && !password.value ? say("sso-continue") : usualLabel;
  };
  const lookUp = async () => {
    const asked = username.value;
    show();
    // If this fails, only the offer is lost.
    if (await urlFor(asked).catch(console.warn)) connected = asked;
    show();
  };
  form.addEventListener("input", show);
  username.addEventListener("change", lookUp);
  return lookUp();
}

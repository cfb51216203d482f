// The pages for someone who is not signed in. Each has some of the forms below.

import {
  ApiError, call, destination, eitherCode, handleOf, hasPasskeys, leave, mustEnrol,
  offeredProviders, passkeyAnswer, refusal, resume, send, signInAt,
} from "./api.js";
import { find, findForm, findInput, onSubmit, setUpRevealButtons } from "./forms.js";

const token = new URLSearchParams(location.search).get("token");

/** @type {Record<string, (fields: import("./forms.js").Fields) => Promise<unknown>>} */
const forms = {
  "sign-in": (fields) => signIn("login", fields),

  "login-link": () => signIn("login/link", { token }),

  async passkey() {
    const options = await send("POST", "login/passkey/options");
    const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(options.publicKey);
    await signIn("login/passkey", await passkeyAnswer(navigator.credentials.get({ publicKey })));
  },

  async "sign-up"(fields) {
    const answer = await signInAt("register", { ...fields, apiKey: false });
    if (answer.user) return leave();
    showMailSent(fields.email);
  },

  async "ask-for-mail"(fields) {
    await send("POST", find("#ask-for-mail").dataset.route ?? "", fields);
    showMailSent(fields.email);
  },

  async "reset-password"(fields) {
    await send("POST", "reset-password", { ...fields, token });
    showStep("#done");
  },

  async "verify-email"(fields) {
    const { identitiesRemoved } = await send("POST", "verify-email", { ...fields, token });
    showStep(identitiesRemoved ? "#identities-removed" : "#done");
  },

  async "undo-email-change"() {
    await send("POST", "undo-email-change", { token });
    showStep("#done");
  },

  async "choose-password"(fields) {
    await call("POST", "change-password", fields);
    leave();
  },
};

setUpRevealButtons();
for (const form of document.forms) {
  const submit = forms[form.id];
  if (submit) onSubmit(form, submit);
}

if (document.querySelector("#sign-in")) {
  find("#passkey").hidden = !hasPasskeys;
  // From an OAuth client that knows who is coming.
  findInput("#username").value ||= new URLSearchParams(location.search).get("login_hint") ?? "";
  // A failure here costs only the shortcut: the form reports its own.
  offerToContinue().catch(console.warn);
  // A provider's callback leads here when the account has a second factor.
  const { mfaToken, method } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (mfaToken) {
    history.replaceState(null, "", location.pathname + location.search);
    askForSecondFactor(mfaToken, [method]);
  }
}

if (document.querySelector("#providers")) showProviders().catch(console.warn);

async function showProviders() {
  const buttons = find("#providers");
  for (const { name, displayName } of await offeredProviders()) {
    const href = `/api/v1/auth/login/provider/${name}${buttons.dataset.query}`;
    const textContent = `Continue with ${displayName}`;
    buttons.append(Object.assign(document.createElement("a"), { className: "button", href, textContent }));
    buttons.hidden = false;
  }
}

/** An offer and not a redirect: an app that cannot use the cookie would send us back for ever. */
async function offerToContinue() {
  const user = await resume();
  find("#refused").textContent = refusal;
  find("#refused").hidden = !refusal;
  if (!user) return;
  // Going on with this session would only lead back to the question that sent them here.
  const isForProof = new URLSearchParams(location.search).has("again");
  find("#already span").textContent = isForProof
    ? `Sign in again as ${handleOf(user)} to confirm that it’s you.`
    : `You are signed in as ${handleOf(user)}.`;
  find("#already a").hidden = isForProof;
  find("#already a").setAttribute("href", destination());
  find("#already").hidden = false;
}

/**
 * @param {string} route
 * @param {object} body
 */
async function signIn(route, body) {
  try {
    const { passwordRemoved } = await signInAt(route, body);
    if (passwordRemoved && !mustEnrol()) showStep("#password-removed");
    else leave();
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (route === "login") find("#unverified").hidden = error.code !== "EMAIL_NOT_VERIFIED";
    const { mfaToken, methods } = error.details;
    if (!mfaToken) throw error;
    askForSecondFactor(mfaToken, methods);
  }
}

/**
 * @param {string} mfaToken
 * @param {string[]} [methods]
 */
function askForSecondFactor(mfaToken, methods) {
  if (methods?.includes("passkey")) {
    onSubmit(findForm("#passkey-needed form"), forms.passkey);
    return showStep("#passkey-needed");
  }
  onSubmit(findForm("#second-factor form"), ({ code }) =>
    signIn("login/mfa", { mfaToken, ...eitherCode(code) }),
  );
  showStep("#second-factor");
}

/** @param {string} address */
function showMailSent(address) {
  find("#address").textContent = address;
  showStep("#done");
}

/** @param {string} selector */
function showStep(selector) {
  for (const part of document.querySelectorAll(".card, [data-until-done]")) {
    part.toggleAttribute("hidden", !part.matches(selector));
  }
  (find(selector).querySelector("input") ?? find(`${selector} h1`)).focus();
}

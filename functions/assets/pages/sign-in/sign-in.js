// The sign-in page.

import { auth, destination, handleOf, hasPasskeys, lookForSession } from "../common/auth.js";
import { codeOf, find, findForm, findInput, markInvalid, messageOf, onSubmit, setText, setUpRevealButtons, showError } from "../common/forms.js";
import { askForSecondFactor, goOn, showFirstStep } from "./steps.js";
import { followIfSsoRequired, goToProvider, offerSso } from "./to-sso.js";
import { say } from "../common/wording.js";

/** Somewhat less than a passkey's challenge lasts. */
const AUTOFILL_MILLISECONDS = 4 * 60_000;

const query = new URLSearchParams(location.search);
/** @type {AbortController | undefined} A browser runs one passkey prompt at a time. */
let autofill;

setUpRevealButtons();
onSubmit(findForm("#sign-in"), signIn);
showFirstStep();
offerSso(findForm("#sign-in"));
for (const link of find(".card").querySelectorAll("a[href^='/account/']:not(#already a)")) {
  link.addEventListener("click", () => passAddressOn(/** @type {HTMLAnchorElement} */ (link)));
}
// If this fails, only the offer is lost, and the form still works.
offerToContinue().catch(console.warn);

// A provider's callback leads here when the account has a second factor.
const { mfaToken, method } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
if (mfaToken) history.replaceState({ challenge: { mfaToken, methods: [method] } }, "", location.pathname + location.search);
if (history.state?.challenge) {
  askForSecondFactor(history.state.challenge);
} else if (hasPasskeys && document.querySelector("#passkey")) {
  find("#passkey").hidden = false;
  onSubmit(findForm("#passkey"), () => {
    autofill?.abort();
    return auth.signInWithPasskey().then(goOn);
  });
  find("#username").addEventListener("click", offerPasskeys);
  offerPasskeys();
}

/**
 * Adds the typed email to a link. Anything else stays out of the URL, since people type passwords into the wrong box.
 * @param {HTMLAnchorElement} link
 */
function passAddressOn(link) {
  const [url, typed] = [new URL(link.href), findInput("#username").value.trim()];
  if (/^[\w.+-]+@[\w.-]+\.[a-z]{2,}$/i.test(typed)) url.searchParams.set("login_hint", typed);
  link.href = url.href;
}

/** @param {import("../common/forms.js").Fields} fields */
async function signIn({ username, password }) {
  if (!password) return (await goToProvider(username)) || markInvalid(findInput("#password"), say("field-required"));
  try {
    const result = await auth.signIn({ username, password }).catch((error) => followIfSsoRequired(error, username));
    autofill?.abort();
    if (result) goOn(result);
  } catch (error) {
    const offer = find("#unverified");
    offer.hidden = codeOf(error) !== "EMAIL_NOT_VERIFIED" && !("afterAnyFailure" in offer.dataset);
    throw error;
  }
}

/** Offers passkeys in the username box's autofill. A page that is left open stops asking, until that box is clicked. */
async function offerPasskeys() {
  if (autofill) return;
  const prompt = (autofill = new AbortController());
  const timer = setTimeout(() => prompt.abort(), AUTOFILL_MILLISECONDS);
  try {
    if (!(await PublicKeyCredential.isConditionalMediationAvailable?.())) return;
    goOn(await auth.signInWithPasskey({ mediation: "conditional", signal: prompt.signal }));
  } catch (error) {
    // Any other failure came before the user chose anything.
    if (["UNAUTHORIZED", "FORBIDDEN", "EMAIL_NOT_VERIFIED"].includes(codeOf(error) ?? "")) showError(findForm("#passkey"), error);
  } finally {
    clearTimeout(timer);
    autofill = undefined;
  }
}

/** Offers a signed-in visitor a link onward. A redirect would loop with an app that cannot use the cookie. */
async function offerToContinue() {
  const user = await lookForSession();
  const { error } = auth.getState();
  find("#refused").textContent = error ? messageOf(error) : "";
  find("#refused").hidden = !error;
  if (!user) return;
  // `again` asks for a fresh sign-in, so going on with this session would only lead back here.
  const isForProof = query.has("again");
  const handle = handleOf(user);
  setText(find("#already span"), isForProof ? say("sign-in-to-confirm", { user: handle }) : say("signed-in-as", { user: handle }));
  find("#already a").hidden = isForProof;
  find("#already a").setAttribute("href", destination());
  find("#already a").onclick = (event) => {
    if (!("profileInherited" in user) || auth.getState().status !== "signed-in") return;
    event.preventDefault();
    goOn({ status: "signed-in", user: { ...user, profileInherited: true } });
  };
  find("#already").hidden = false;
}

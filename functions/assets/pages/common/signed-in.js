// What the pages for someone who is signed in share: the session, buttons and sections.

import { auth, currentUser, destination, leave } from "./auth.js";
import { Cancelled, announceFailure, codeOf, find, messageOf, setText } from "./forms.js";
import { say } from "./wording.js";

/** @type {number | undefined} */
let toastTimer;
/** The session is being ended on purpose, and the page will show the outcome itself. */
let isEnding = false;

/**
 * Runs a page for whoever is signed in, and sends anyone else to sign in.
 * @param {(user: import("./auth.js").User) => Promise<unknown>} run
 */
export async function start(run) {
  // Going back after signing out must not show the account from the browser's memory.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  onClick(find("#sign-out"), () => signOut());
  for (const link of document.querySelectorAll("[data-again]")) link.setAttribute("href", `${signInUrl()}&again`);
  try {
    const { status } = await auth.refresh();
    const user = currentUser();
    if (sendElsewhere() || !user) return;
    auth.subscribe((state) => {
      if (isEnding || (state.status === status && currentUser()?.id === user.id)) return;
      whenNoSecretIsShown(() => sendElsewhere() || location.reload());
    });
    await run(user);
  } catch (error) {
    const text = say("problem-as-sentence", { problem: messageOf(error) });
    showFailure(say("page-failed-title"), text, say("action-try-again"), location.pathname + location.search);
  }
}

/** The sign-in page's URL, set to return to this page. */
export function signInUrl() {
  return `/account/sign-in?${new URLSearchParams({ return_to: location.pathname + location.search + location.hash })}`;
}

/** Redirects if this page is the wrong one for the session's state. Returns whether it did. */
function sendElsewhere() {
  const { status } = auth.getState();
  const isEnrolment = location.pathname === "/account/enrol";
  if (status === "signed-out") location.replace(isEnrolment ? `/account/sign-in${location.search}` : signInUrl());
  else if (status === "enrolling" && !isEnrolment) location.replace(destination(location.pathname + location.search));
  else if (status === "signed-in" && isEnrolment) leave(areCodesOwed() ? `/account${location.search}#codes-owed` : undefined);
  else return false;
  return true;
}

/** Whether this page has asked for recovery codes that its user has not put away. It outlives a reload. */
export function areCodesOwed() {
  return history.state?.codesOwedTo === currentUser()?.id;
}

/** @param {boolean} areOwed */
export function oweCodes(areOwed) {
  history.replaceState({ codesOwedTo: areOwed && currentUser()?.id }, "");
}

/** @param {() => unknown} act */
function whenNoSecretIsShown(act) {
  if (document.querySelector("#shown-once[open]")) find("#put-away").addEventListener("click", () => setTimeout(act));
  else act();
}

/**
 * Shows an error in place of the page.
 * @param {string} title
 * @param {string} text
 * @param {string} linkText
 * @param {string} href
 */
export function showFailure(title, text, linkText, href) {
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== "failure";
  find("#failure h1").textContent = title;
  find("#failure p").textContent = text;
  Object.assign(find("#failure a"), { textContent: linkText, href });
  find("#failure h1").focus();
}

/** @param {{all?: boolean}} [options] */
export async function signOut(options) {
  isEnding = true;
  try {
    await auth.signOut(options);
    location.replace(find("#sign-out").dataset.then ?? "/account");
  } catch (error) {
    isEnding = codeOf(error) === "UNAUTHORIZED";
    if (!isEnding) throw error;
    showFailure(say("sessions-not-ended-title"), say("sessions-not-ended-text"), say("action-sign-in"), signInUrl());
    find("#sign-out").hidden = true;
  }
}

/**
 * @param {HTMLElement} button
 * @param {() => Promise<unknown>} act
 */
export function onClick(button, act) {
  button.onclick = async () => {
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    await act().catch((error) => {
      announceFailure(error);
      report(error);
    });
    button.ariaBusy = null;
  };
}

/** @param {unknown} error */
export function report(error) {
  if (!(error instanceof Cancelled)) toast(messageOf(error), "failed");
}

/**
 * @param {string} message
 * @param {"done" | "failed"} [kind]
 */
export function toast(message, kind = "done") {
  const note = find("#toast");
  setText(note, message);
  note.className = kind;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => note.replaceChildren(), 6000);
}

/**
 * Sets the summary that a section shows while it is closed.
 * @param {string} section
 * @param {string} text
 */
export function setState(section, text) {
  setText(find(`${section} > summary .state`), text);
}

export function openNamedSection() {
  const section = document.getElementById(location.hash.slice(1));
  if (!(section instanceof HTMLDetailsElement)) return;
  section.open = true;
  section.scrollIntoView({ block: "nearest" });
}

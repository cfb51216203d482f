// Finding and making elements, sending forms, and putting each error beside its field.

import { LatchkeyError } from "../latchkey.js";
import { locale, say } from "./wording.js";

/** @typedef {Record<string, string>} Fields */

/** The user closed a dialog, which is nothing to report. */
export class Cancelled extends Error {}

let isLeaving = false;

// The second click of a double click would land on whatever the first one has brought up.
addEventListener("click", (event) => {
  if (event.detail < 2 || !(event.target instanceof Element) || !event.target.closest("a, button:not(.reveal)")) return;
  event.preventDefault();
  event.stopPropagation();
}, { capture: true });

/** The next page takes a moment to come, and a form that is sent again meanwhile would fail. */
export function stopTakingInput() {
  isLeaving = true;
  // Take input again if no page comes, as when the destination is a download.
  setTimeout(() => (isLeaving = false), 10_000);
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, within = document) {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return /** @type {T} */ (found);
}

/** @type {(selector: string, within?: ParentNode) => HTMLFormElement} */
export const findForm = find;

/** @type {(selector: string, within?: ParentNode) => HTMLInputElement} */
export const findInput = find;

/**
 * Sets text that may hold an email or a URL, which then breaks between its parts and not within one.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  const parts = /@|:\/\//.test(text) ? text.split(/(?=[@.+/]\w)/) : [text];
  target.replaceChildren(...parts.flatMap((part, index) => (index ? [document.createElement("wbr"), part] : part)));
}

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [className]
 */
export function element(tag, text, className = "") {
  const made = Object.assign(document.createElement(tag), { className });
  setText(made, text);
  return made;
}

/**
 * The words in a box that takes a list.
 * @param {string} [typed]
 */
export function words(typed = "") {
  return typed.split(/,?\s+|,$/).filter(Boolean);
}

/**
 * Like `words`, where no word can hold a comma.
 * @param {string} [typed]
 */
export function names(typed = "") {
  return words(typed.replaceAll(",", " "));
}

/**
 * Shows a record in a form's boxes, by their names.
 * @param {HTMLFormElement} form
 * @param {Record<string, unknown>} record
 */
export function fill(form, record) {
  for (const box of boxesOf(form).filter(({ name }) => name in record)) {
    const value = record[box.name];
    if (box.type === "checkbox") box.checked = Array.isArray(value) ? value.includes(box.value) : Boolean(value);
    else box.value = [value ?? []].flat().join(box.type === "textarea" ? "\n" : " ");
  }
}

/**
 * The fields that differ from `record`. Sending only these keeps changes that were made elsewhere to the others.
 * @param {Record<string, unknown>} record
 * @param {Fields} fields
 */
export function changedFrom(record, fields) {
  return Object.fromEntries(Object.entries(fields).filter(([name, value]) => value !== (record[name] ?? "")));
}

/** @param {HTMLFormElement} form */
function boxesOf(form) {
  return /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("input, textarea, select")]);
}

/**
 * Makes `submit` the form's one handler.
 * @param {HTMLFormElement} form
 * @param {(fields: Fields) => Promise<unknown>} submit
 */
export function onSubmit(form, submit) {
  // The button starts disabled, so that the browser cannot send the form before it has this handler.
  form.querySelector("[type=submit]")?.removeAttribute("disabled");
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy || isLeaving) return;
    clearErrors(form);
    for (const input of boxesOf(form)) {
      if (/^\s+$/.test(input.value) && !input.autocomplete.endsWith("password")) input.value = "";
      if (input.validity.valueMissing) markInvalid(input, say("field-required"));
      // Half a date has no value, nor has one that is too late for `Date`, and either would be sent as none.
      if (input.validity.badInput || input.validity.rangeOverflow) markInvalid(input, input.validationMessage);
    }
    if (!form.querySelector("[aria-invalid]")) {
      form.ariaBusy = "true";
      const fields = /** @type {Fields} */ (Object.fromEntries(new FormData(form)));
      await submit(fields).catch((error) => showError(form, error));
      form.ariaBusy = null;
    }
    /** @type {HTMLElement | null} */ (form.querySelector("[aria-invalid]"))?.focus();
  };
}

/** Lets the user check a password, in place of typing it twice. */
export function setUpRevealButtons() {
  for (const button of document.querySelectorAll(".reveal")) {
    const input = findInput(`#${button.getAttribute("aria-controls")}`);
    /** @param {boolean} shown */
    const show = (shown) => {
      input.type = shown ? "text" : "password";
      button.textContent = shown ? say("password-hide") : say("password-show");
    };
    button.addEventListener("click", () => show(input.type === "password"));
    // Password managers save only from a password field.
    for (const type of ["submit", "reset"]) input.form?.addEventListener(type, () => show(false));
  }
}

/** @param {HTMLFormElement} form */
export function clearErrors(form) {
  form.querySelectorAll(".error, .problem").forEach((note) => note.replaceChildren());
  boxesOf(form).forEach((input) => input.removeAttribute("aria-invalid"));
}

/** @type {Record<string, string>} What a browser's passkey prompt can fail with. */
const PASSKEY_FAULTS = {
  InvalidStateError: say("problem-passkey-exists"),
  SecurityError: say("problem-passkey-host", { host: location.hostname }),
};

/**
 * @param {unknown} error
 * @returns {string | undefined}
 */
export function codeOf(error) {
  return error instanceof LatchkeyError ? error.body.error : undefined;
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof LatchkeyError ? error.body.reason : undefined;
}

/**
 * Whether the request may have worked all the same.
 * @param {unknown} error
 */
export function isInDoubt(error) {
  return codeOf(error) === "UNAVAILABLE" || codeOf(error) === "INTERNAL_ERROR";
}

/** @param {unknown} error */
export function messageOf(error) {
  if (error instanceof DOMException) return PASSKEY_FAULTS[error.name] ?? say("problem-passkey-unused");
  if (!(error instanceof LatchkeyError)) return error instanceof Error ? error.message : String(error);
  const { status, body, retryAfter, cause } = error;
  if (status === 0) return withoutAnswer(cause);
  if (body.error === "EMAIL_NOT_VERIFIED") return say("problem-verify-first");
  return body.error === "RATE_LIMITED" && retryAfter ? say("problem-too-many-attempts", { when: after(retryAfter) }) : error.message;
}

/**
 * The client package has only English for these.
 * @param {unknown} cause A response that was not Latchkey's, or what `fetch` threw. There is none if an answer lacked its tokens.
 */
function withoutAnswer(cause) {
  if (cause instanceof Response) return say("problem-unexpected-status", { status: cause.status });
  return cause ? say("problem-unreachable") : say("problem-unexpected-answer");
}

/** @param {number} seconds */
function after(seconds) {
  const inWords = new Intl.RelativeTimeFormat(locale);
  if (seconds < 60) return inWords.format(seconds, "seconds");
  return seconds <= 7200 ? inWords.format(Math.ceil(seconds / 60), "minutes") : inWords.format(Math.ceil(seconds / 3600), "hours");
}

/**
 * The form's own box for a field that an error names.
 * @param {HTMLFormElement} form
 * @param {string} field
 */
export function inputFor(form, field) {
  const name = field === "recoveryCode" ? "code" : field;
  return boxesOf(form).find((box) => box.name === name && box.hasAttribute("aria-describedby") && !box.closest("[hidden]"));
}

/**
 * @param {HTMLFormElement} form
 * @param {unknown} error
 */
export function showError(form, error) {
  if (error instanceof Cancelled) return;
  announceFailure(error);
  const byField = Object.entries(fieldErrorsOf(error));
  const elsewhere = byField.length === 0 ? [messageOf(error)] : [];
  for (const [field, messages] of byField) {
    const input = inputFor(form, field);
    if (input) markInvalid(input, messages.join("\n"));
    else elsewhere.push(...messages);
  }
  find(".problem", form).textContent = elsewhere.join("\n");
}

/**
 * Fires "outdated" if this failure suggests that the page's data is stale, so that the page fetches it again.
 * @param {unknown} error
 */
export function announceFailure(error) {
  if (isInDoubt(error) || codeOf(error) === "CONFLICT" || codeOf(error) === "NOT_FOUND") dispatchEvent(new Event("outdated"));
}

/**
 * @param {unknown} error
 * @returns {Record<string, string[]>}
 */
export function fieldErrorsOf(error) {
  if (!(error instanceof LatchkeyError)) return {};
  if (error.body.error === "VALIDATION_ERROR") return error.body.details.fieldErrors;
  if (error.body.reason === "EMAIL_TAKEN") return { email: [error.message] };
  if (error.body.reason === "SLUG_TAKEN") return { slug: [error.message] };
  return error.body.reason === "USERNAME_TAKEN" ? { username: [error.message] } : {};
}

/**
 * @param {HTMLInputElement} input
 * @param {string} message
 */
export function markInvalid(input, message) {
  input.ariaInvalid = "true";
  find(`#${input.id}-note .error`).textContent = message;
}

// Finding elements, sending forms, and putting each error beside its field.

import { ApiError } from "./api.js";

/** @typedef {Record<string, string>} Fields */

/** The user closed a dialog, which is nothing to report. */
export class Cancelled extends Error {}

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
 * Makes `submit` the form's one handler.
 * @param {HTMLFormElement} form
 * @param {(fields: Fields) => Promise<unknown>} submit
 */
export function onSubmit(form, submit) {
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    clearErrors(form);
    for (const input of form.querySelectorAll("input")) {
      if (input.validity.valueMissing) markInvalid(input, "Fill in this field");
      // Half a date has no value, and would be sent as none.
      if (input.validity.badInput) markInvalid(input, input.validationMessage);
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
      button.textContent = shown ? "Hide" : "Show";
    };
    button.addEventListener("click", () => show(input.type === "password"));
    // Password managers save only from a password field.
    for (const type of ["submit", "reset"]) input.form?.addEventListener(type, () => show(false));
  }
}

/** @param {HTMLFormElement} form */
export function clearErrors(form) {
  form.querySelectorAll(".error, .problem").forEach((note) => note.replaceChildren());
  form.querySelectorAll("input").forEach((input) => input.removeAttribute("aria-invalid"));
}

/** @param {unknown} error */
export function messageOf(error) {
  if (error instanceof ApiError && error.code === "VALIDATION_ERROR") {
    const { formErrors = [], fieldErrors = {} } = error.details;
    return [...formErrors, ...Object.values(fieldErrors).flat()].join("\n");
  }
  if (error instanceof ApiError && error.code === "EMAIL_NOT_VERIFIED") {
    return "Verify your email address first";
  }
  return error instanceof Error ? error.message : String(error);
}

/**
 * The form's own box for a field that an error names.
 * @param {HTMLFormElement} form
 * @param {string} field
 */
export function inputFor(form, field) {
  const name = field === "recoveryCode" ? "code" : field;
  return [...form.querySelectorAll("input")].find((input) => input.name === name);
}

/**
 * @param {HTMLFormElement} form
 * @param {unknown} error
 */
function showError(form, error) {
  if (error instanceof Cancelled) return;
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
 * @param {unknown} error
 * @returns {Record<string, string[]>}
 */
export function fieldErrorsOf(error) {
  if (!(error instanceof ApiError)) return {};
  // "Email already registered" and "Username already taken" start with their field.
  const taken = error.code === "CONFLICT" && /^(Email|Username) /.exec(error.message)?.[1];
  return taken ? { [taken.toLowerCase()]: [error.message] } : (error.details.fieldErrors ?? {});
}

/**
 * @param {HTMLInputElement} input
 * @param {string} message
 */
function markInvalid(input, message) {
  input.ariaInvalid = "true";
  find(`#${input.id}-note .error`).textContent = message;
}

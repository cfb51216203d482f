// What the account and admin pages share: the session, buttons, dialogs and lists.

import { call, destination, eitherCode, isSignedOut, mustEnrol, resume, send } from "./api.js";
import {
  Cancelled, clearErrors, fieldErrorsOf, find, findForm, inputFor, messageOf, onSubmit,
} from "./forms.js";

/** @type {(selector: string) => HTMLDialogElement} */
const findDialog = find;

/** @type {number | undefined} */
let toastTimer;

/**
 * Runs a page for whoever is signed in, and sends anyone else to sign in.
 * @param {(user: import("./api.js").User) => Promise<unknown>} run
 */
export async function start(run) {
  // Going back after signing out must not show the account from the browser's memory.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  onClick(find("#sign-out"), () => signOut({}));
  for (const button of document.querySelectorAll("[data-close]")) {
    button.addEventListener("click", () => button.closest("dialog")?.close());
  }
  try {
    const user = await resume();
    const here = location.pathname + location.search;
    if (mustEnrol() && location.pathname !== "/account/enrol") return location.replace(destination(here));
    if (user) return void (await run(user));
    const query = here === "/account" ? "" : `?${new URLSearchParams({ return_to: here })}`;
    location.replace(`/account/sign-in${query}`);
  } catch (error) {
    find("#failure").textContent = messageOf(error);
    find("#failure").hidden = false;
  }
}

/** @param {{all?: boolean}} body */
export async function signOut(body) {
  await send("POST", "logout", body).catch((error) => {
    if (!isSignedOut(error)) throw error;
  });
  location.replace(find("#sign-out").dataset.then ?? "/account");
}

/**
 * @param {HTMLElement} button
 * @param {() => Promise<unknown>} act
 */
export function onClick(button, act) {
  button.onclick = async () => {
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    await act().catch(report);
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
  note.textContent = message;
  note.className = kind;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => note.replaceChildren(), 6000);
}

/**
 * Keeps a dialog open until `submit` succeeds. Throws `Cancelled` if the user closes it.
 * @template T
 * @param {string} selector
 * @param {(fields: import("./forms.js").Fields) => Promise<T>} submit
 * @returns {Promise<T>}
 */
export function ask(selector, submit) {
  const dialog = findDialog(selector);
  const form = findForm("form", dialog);
  clearErrors(form);
  dialog.showModal();
  return new Promise((resolve, reject) => {
    /** @type {Promise<unknown> | undefined} */
    let sending;
    dialog.onclose = async () => {
      form.reset();
      // Closing cannot call back a request, and its answer may be a secret that is shown once.
      await Promise.allSettled([sending]);
      reject(new Cancelled());
    };
    onSubmit(form, async (fields) => {
      await (sending = submit(fields).then(resolve));
      dialog.close();
    });
  });
}

/**
 * @param {string} action The title, and the words on the button.
 * @param {string} consequence
 */
export function confirmFirst(action, consequence) {
  find("#confirm-title").textContent = `${action}?`;
  find("#confirm-text").textContent = consequence;
  find("#confirm-button").textContent = action;
  return ask("#confirm", async () => {});
}

/**
 * Like `call`, for routes that want fresh proof. The API says whether it needs any, and which.
 * @type {typeof call}
 */
export async function callWithProof(method, route, body) {
  try {
    return await call(method, route, body);
  } catch (error) {
    const wanted = ["password", "code"].find((field) => field in fieldErrorsOf(error));
    if (!wanted) throw error;
    const form = findForm(`#prove-${wanted} form`);
    const outcome = await ask(`#prove-${wanted}`, async ({ password, code }) => {
      try {
        const proof = code ? eitherCode(code) : { password };
        return { answer: await call(method, route, { ...body, ...proof }) };
      } catch (refusal) {
        // An error in a field of the form behind the dialog belongs there.
        const fields = Object.keys(fieldErrorsOf(refusal));
        if (fields.some((field) => !inputFor(form, field))) return { refusal };
        throw refusal;
      }
    });
    if (outcome.refusal) throw outcome.refusal;
    return outcome.answer;
  }
}

/**
 * @param {string} title
 * @param {string} advice
 * @param {string} secret
 * @returns {Promise<void>} When the dialog has been closed.
 */
export function showOnce(title, advice, secret) {
  find("#shown-once-title").textContent = title;
  find("#shown-once-text").textContent = advice;
  find("#shown-once-secret").textContent = secret;
  const copy = find("#copy");
  copy.textContent = "Copy";
  onClick(copy, async () => {
    await navigator.clipboard.writeText(secret);
    copy.textContent = "Copied";
  });
  const dialog = findDialog("#shown-once");
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(find("#shown-once-secret").replaceChildren());
  });
}

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [className]
 */
export function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/**
 * @param {string} title
 * @param {(string | null | false)[]} facts
 * @param {...HTMLElement} extras
 */
export function row(title, facts, ...extras) {
  const text = element("div", "");
  text.append(element("strong", title), element("p", facts.filter(Boolean).join(" · ")));
  const item = element("li", "");
  item.append(text, ...extras);
  return item;
}

/**
 * @param {string} label
 * @param {string} subject What a screen reader adds, to tell the rows' buttons apart.
 * @param {() => Promise<unknown>} act
 */
export function rowButton(label, subject, act) {
  const button = element("button", label);
  button.ariaLabel = `${label}: ${subject}`;
  onClick(button, act);
  return button;
}

/** @type {Map<string, symbol>} */
const latestLoad = new Map();

/**
 * Fills a list with the first page of `route`. Its button adds the next.
 * @template T
 * @param {string} selector
 * @param {string} route
 * @param {(item: T) => HTMLElement} toRow
 * @param {Record<string, string>} [query]
 */
export async function showList(selector, route, toRow, query = {}) {
  const load = Symbol();
  latestLoad.set(selector, load);
  const [list, more] = [find(`${selector} ul`), find(`${selector} .more`)];
  /** @type {HTMLElement[]} */
  const rows = [];
  let cursor = "";
  const addPage = async () => {
    const before = rows.length;
    // A page before the last may be empty.
    do {
      const page = await call("GET", `${route}?${new URLSearchParams({ limit: "10", cursor, ...query })}`);
      rows.push(...page.items.map(toRow));
      cursor = page.nextCursor;
    } while (cursor && rows.length === before);
    if (latestLoad.get(selector) !== load) return;
    list.replaceChildren(...rows);
    more.hidden = !cursor;
    find(`${selector} .empty`).hidden = rows.length > 0;
  };
  onClick(more, addPage);
  await addPage();
}

/** @param {string} time */
export function when(time) {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

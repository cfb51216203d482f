// Lists and their rows.

import { call } from "./auth.js";
import { element, find, onSubmit } from "./forms.js";
import { onClick, report } from "./signed-in.js";
import { say } from "./wording.js";

/**
 * @param {string | HTMLElement} title
 * @param {(string | null | undefined | false)[]} facts
 * @param {...HTMLElement} extras
 */
export function row(title, facts, ...extras) {
  const text = element("div", "");
  text.append(typeof title === "string" ? element("strong", title) : title, element("p", facts.filter(Boolean).join(" · ")));
  const item = element("li", "");
  item.append(text, ...extras);
  return item;
}

/**
 * @param {string} text
 * @param {string} href
 */
export function rowLink(text, href) {
  return Object.assign(element("a", text), { href });
}

/**
 * @param {string} label
 * @param {string} subject What a screen reader adds, to tell the rows' buttons apart.
 * @param {() => Promise<unknown>} act
 */
export function rowButton(label, subject, act) {
  const button = element("button", label);
  button.ariaLabel = say("row-button-label", { action: label, subject });
  onClick(button, act);
  return button;
}

/**
 * @param {string} selector
 * @param {HTMLElement[]} rows
 */
export function showRows(selector, rows) {
  find(`${selector} ul`).replaceChildren(...rows);
  find(`${selector} .empty`).hidden = rows.length > 0;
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
 * @returns {Promise<{shown: number, hasMore: boolean, total?: number}>}
 */
export function showList(selector, route, toRow, query = {}) {
  const load = Symbol();
  latestLoad.set(selector, load);
  const more = find(`${selector} .more`);
  /** @type {HTMLElement[]} */
  const rows = [];
  let cursor = "";
  const addPage = async () => {
    const before = rows.length;
    let page;
    // A page before the last may be empty.
    do {
      page = await call("GET", `${route}?${new URLSearchParams({ limit: "10", cursor, ...query })}`);
      rows.push(...page.items.map(toRow));
      cursor = page.nextCursor;
    } while (cursor && rows.length === before);
    if (latestLoad.get(selector) === load) {
      showRows(selector, rows);
      more.hidden = !cursor;
    }
    return { shown: rows.length, hasMore: Boolean(cursor), total: page.total };
  };
  onClick(more, addPage);
  return addPage();
}

const TYPING_MILLISECONDS = 250;

/**
 * Searches when the user pauses in typing, and when they send the form.
 * @param {HTMLFormElement} form
 * @param {() => Promise<unknown>} search
 */
export function onSearch(form, search) {
  onSubmit(form, search);
  /** @type {number | undefined} */
  let timer;
  form.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(() => search().catch(report), TYPING_MILLISECONDS);
  };
}

/**
 * @param {string} selector Of a `dl`.
 * @param {Record<string, string | null | undefined>} facts Those without a value are left out.
 */
export function showFacts(selector, facts) {
  const pairs = Object.entries(facts).flatMap(([name, value]) => (value ? [element("dt", name), element("dd", value)] : []));
  find(selector).replaceChildren(...pairs);
}

/** @param {string} time */
export function when(time) {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** @param {string} time */
export function day(time) {
  return new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });
}

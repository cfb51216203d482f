// The console's hooks, and their failed deliveries.

import { callFresh, confirmAction } from "./admin-dialogs.js";
import { auth } from "../common/auth.js";
import { ask, showOnce } from "../common/dialogs.js";
import { element, find, findForm, setText } from "../common/forms.js";
import { row, rowLink, showFacts, showList, showRows, when } from "../common/lists.js";
import { onClick, toast } from "../common/signed-in.js";

/** @typedef {import("../common/auth.js").Schemas["Hook"]} Hook */
/** @typedef {import("../common/auth.js").Schemas["Delivery"]} Delivery */
/** @typedef {import("../common/auth.js").Schemas["Backlog"]} Backlog */

const MOST_COUNTED = 1000;

export async function showHooks() {
  onClick(find("#add-hook"), async () => {
    const events = () => new FormData(findForm("#hook form")).getAll("events");
    showSecret(await ask("#hook", ({ url }) => callFresh("POST", "admin/hooks", { url, events: events() })));
    await showHooks();
  });
  const { items } = await auth.call("GET", "admin/hooks");
  showRows("#hook-list", await Promise.all(items.map(hookRow)));
}

/** @param {Hook} hook */
async function hookRow({ id, url, events }) {
  const { items, backlog } = await auth.call("GET", `admin/hooks/${id}/failures?limit=1`);
  const warning = backlog.isStopped ? "Stopped" : items.length > 0 && "Failed deliveries";
  const facts = [events.join(", "), backlog.waiting > 0 && `${waiting(backlog)} waiting`];
  return row(rowLink(url, `#hooks/${id}`), facts, ...(warning ? [element("span", warning, "badge bad")] : []));
}

/** @param {string} id */
export async function showHook(id) {
  const route = /** @type {const} */ (`admin/hooks/${id}`);
  const [hook, { backlog }, failures] = await Promise.all([
    auth.call("GET", route),
    auth.call("GET", `${route}/failures?limit=1`),
    showList("#failure-list", `${route}/failures`, failureRow),
  ]);
  if (location.hash !== `#hooks/${id}`) return;
  setText(find("#hook-url"), hook.url);
  showFacts("#hook-facts", { Events: hook.events.join(", "), Added: when(hook.createdAt), Id: id, ...backlogFacts(backlog) });
  find("#retry-hook").hidden = failures.shown === 0 && !backlog.isStopped && !backlog.pausedUntil;

  onClick(find("#retry-hook"), async () => {
    const { queued, hasMore } = await callFresh("POST", `${route}/retry`);
    toast(`${queued} queued again.${hasMore ? " There are more." : ""}`);
    await showHook(id);
  });
  onClick(find("#rotate-hook"), async () => {
    await confirmAction("Replace secret", "The present secret signs too for seven more days.", "primary");
    await showSecret(await callFresh("POST", `${route}/secret`, {}));
  });
  onClick(find("#delete-hook"), async () => {
    await confirmAction("Delete hook", "What it has yet to take is not sent.");
    await callFresh("DELETE", route);
    toast("Hook deleted.");
    location.hash = "hooks";
  });
}

/** @param {Backlog} backlog */
function backlogFacts(backlog) {
  const { lastFailure, lastFailureAt, pausedUntil, isStopped } = backlog;
  return {
    "Deliveries waiting": waiting(backlog),
    "Last failure": lastFailureAt && `${when(lastFailureAt)}: ${lastFailure}`,
    "Paused until": pausedUntil && when(pausedUntil),
    Stopped: isStopped ? "The receiver answered 410. Nothing is sent until you send the failed deliveries again." : null,
  };
}

/** @param {Backlog} backlog */
function waiting(backlog) {
  return backlog.waiting < MOST_COUNTED ? String(backlog.waiting) : `${MOST_COUNTED} or more`;
}

/** @param {Delivery} delivery */
function failureRow({ type, queuedAt, tries, failure, userId, orgId }) {
  const links = [userId && rowLink("User", `#${userId}`), orgId && rowLink("Organisation", `#orgs/${orgId}`)];
  return row(type, [when(queuedAt), `${tries} tries`, failure], ...links.flatMap((link) => link || []));
}

/** @param {Hook} hook */
function showSecret({ secret }) {
  return showOnce("Copy the hook’s secret", "Your receiver checks signatures with it. It is not shown again.", secret ?? "");
}

// The page that sets up an organisation's single sign-on. It serves whoever holds a set-up link, a member with `?id=`,
// and one of the stack's admins with `?id=` and `admin`.

import { callFresh } from "../admin/admin-dialogs.js";
import { auth, call, currentUser, sibling } from "../common/auth.js";
import { codeOf, find, messageOf, setText } from "../common/forms.js";
import { callWithLink, takeLinkToken } from "./sso-link.js";
import { showConnection } from "./sso-connection.js";
import { showDomains } from "./sso-domains.js";
import { showScim } from "./sso-scim.js";
import { showSwitches, showTrial } from "./sso-trial.js";
import { showFailure, signInUrl, toast } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** @typedef {import("../common/auth.js").Schemas} Schemas */

/**
 * What each step is shown.
 * @typedef {object} Setup
 * @property {import("../common/auth.js").Call} send For the routes below the organisation's own.
 * @property {boolean} ssoAllowed
 * @property {Schemas["Domain"][]} domains
 * @property {Schemas["Connection"][]} connections
 * @property {Schemas["Connection"] | undefined} connection The one that is being set up.
 * @property {Schemas["ScimToken"][]} tokens
 * @property {(message?: string, step?: string) => Promise<void>} changed Shows it all anew, and opens that step.
 */

const query = new URLSearchParams(location.search);
// Another link, pasted over this one, loads no new page.
addEventListener("hashchange", () => location.hash.includes("token=") && location.reload());
await start().catch((error) => {
  const isDead = !query.has("id") && codeOf(error) === "UNAUTHORIZED";
  const text = isDead ? say("sso-dead-link-text") : say("problem-as-sentence", { problem: messageOf(error) });
  showFailure(isDead ? say("sso-dead-link-title") : say("page-failed-title"), text, say("action-try-again"), location.pathname + location.search);
  find("#failure a").hidden = isDead;
});

async function start() {
  const id = query.get("id");
  if (id && !(await auth.refresh().then(currentUser))) return location.replace(signInUrl());
  const { org, send } = await (id ? asUser(encodeURIComponent(id)) : asHolderOfLink(takeLinkToken()));
  setText(find("#sso-heading"), say("sso-heading", { org: org.name }));
  find("#sso-not-allowed").hidden = org.ssoAllowed;
  const setup = await show(send, org.ssoAllowed);
  find("#sso").hidden = false;
  // A trial leads back to its own step.
  open(location.hash === "#trial" ? "#trial" : firstUnfinished(setup));
  history.replaceState(null, "", location.pathname + location.search);
}

/** @typedef {Promise<{org: {name: string, ssoAllowed: boolean}, send: Setup["send"]}>} Access */

/**
 * @param {string} token
 * @returns {Access}
 */
async function asHolderOfLink(token) {
  const org = await callWithLink(token, "GET", "setup-link");
  return { org, send: (method, route, body) => callWithLink(token, method, `orgs/${org.id}/${route}`, body) };
}

/**
 * @param {string} id
 * @returns {Access}
 */
async function asUser(id) {
  const isAdmin = query.has("admin");
  const [own, write] = isAdmin ? [`admin/orgs/${id}`, callFresh] : [`orgs/${id}`, call];
  Object.assign(find("#back"), { hidden: false, href: isAdmin ? `/account/admin#orgs/${id}` : sibling("org", { id }) });
  return { org: (await call("GET", own)).org, send: (method, route, body) => write(method, `${own}/${route}`, body) };
}

/**
 * @param {Setup["send"]} send
 * @param {boolean} ssoAllowed
 */
async function show(send, ssoAllowed) {
  const [domains, connections, tokens] = await Promise.all(["domains", "connections", "scim-tokens"].map(async (route) => (await send("GET", route)).items));
  const chosen = new URLSearchParams(location.search).get("connection");
  /** @type {Setup} */
  const setup = {
    send,
    ssoAllowed,
    domains,
    connections,
    tokens,
    connection: chosen === "new" ? undefined : (connections.find((/** @type {{id: string}} */ it) => it.id === chosen) ?? connections.at(-1)),
    async changed(message, step) {
      if (message) toast(message);
      await show(send, ssoAllowed);
      if (step) open(step);
    },
  };
  for (const showStep of [showDomains, showConnection, showTrial, showSwitches, showScim]) showStep(setup);
  return setup;
}

/** @param {Setup} setup */
function firstUnfinished({ domains, connection }) {
  if (!domains.some((domain) => domain.verified)) return "#domains";
  if (!connection?.issuer && !connection?.ssoUrl) return "#connection";
  if (!connection.hasWorked) return "#trial";
  return connection.active ? "#scim" : "#switches";
}

/** @param {string} step */
function open(step) {
  find(step).toggleAttribute("open", true);
  find(`${step} > summary`).focus();
}

// The second step: what the provider needs of us, and what we need of it.

import { confirmFirst } from "../common/dialogs.js";
import { fill, find, findForm, findInput, onSubmit } from "../common/forms.js";
import { day, showFacts, when } from "../common/lists.js";
import { onClick, report, setState } from "../common/signed-in.js";
import { switchesState } from "./sso-state.js";
import { toCopy } from "./sso-values.js";
import { say } from "../common/wording.js";

/** @typedef {import("./sso-setup.js").Setup} Setup */
/** @typedef {Setup["connections"][number]} Connection */

const PROTOCOLS = { saml: "SAML", oidc: "OpenID Connect" };
const SIGN_IN_HOSTS = { okta: /\.okta(preview|-emea)?\.com$/, entra: /\.microsoftonline\.(com|us)$/, google: /\.google\.com$/ };

/** @type {(selector: string) => HTMLSelectElement} */
const findSelect = find;
/** Whose details the forms were last filled with. They are not filled again, which would lose what is being typed. */
let filledWith = "";

/**
 * Keeps a choice in the address, where it outlasts a reload and a trial.
 * @param {Record<string, string>} choices
 */
function choose(choices) {
  history.replaceState(null, "", `?${new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...choices })}`);
}

/** @param {Setup} setup */
export function showConnection(setup) {
  const { connection } = setup;
  offerConnections(setup);
  offerProviders(setup);
  const theirs = connection?.issuer ?? connection?.ssoUrl;
  setState("#connection", theirs ? new URL(theirs).host : connection ? say("sso-connection-state-waiting") : "");
  const ending = setup.connections.find((it) => it.active && it.certificateWarning)?.certificateWarning ?? connection?.certificateWarning;
  Object.assign(find("#certificate-warning"), { hidden: !ending, textContent: ending ? say("sso-certificate-warning", { day: day(ending) }) : "" });
  if (!connection) return;

  const { acsUrl, entityId, redirectUri, loginUrl, idpEntityId, certificates } = connection;
  const ours = { [say("sso-acs-url")]: acsUrl, [say("sso-entity-id")]: entityId, [say("sso-redirect-uri")]: redirectUri, [say("sso-login-url")]: loginUrl };
  find("#our-values").replaceChildren(...toCopy(ours));
  showFacts("#provider-facts", { [say("sso-idp-entity-id")]: idpEntityId, [say("sso-certificate-ends")]: certificates[0] && day(certificates[0].expiresAt) });
  setUpForms(setup, connection);
}

/** @param {Setup} setup */
function offerConnections(setup) {
  const { connections, connection, send, changed } = setup;
  const select = findSelect("#chosen-connection");
  const option = (/** @type {Connection} */ it) =>
    new Option(say("sso-connection-label", { type: PROTOCOLS[it.type], time: when(it.createdAt), state: switchesState(setup, it) }), it.id);
  select.replaceChildren(...connections.map(option));
  select.value = connection?.id ?? "";
  find("#which-connection").hidden = connections.every((it) => it === connection);
  /** @param {string} id */
  const turnTo = (id) => {
    choose({ connection: id, provider: "" });
    return changed();
  };
  select.onchange = () => turnTo(select.value).catch(report);
  onClick(find("#another-connection"), () => turnTo("new"));
  onClick(find("#remove-connection"), async () => {
    await confirmFirst(say("sso-connection-remove-question"), say("sso-connection-remove-effect"), say("sso-remove"));
    await send("DELETE", `connections/${connection?.id}`);
    await turnTo("");
  });
}

/**
 * The provider decides only which steps are shown, and the protocol of a new connection.
 * @param {Setup} setup
 */
function offerProviders({ connection, connections, send, changed }) {
  const select = findSelect("#chosen-provider");
  const protocolOf = (/** @type {string} */ provider) => (provider === "oidc" ? "oidc" : "saml");
  const host = connection?.ssoUrl ? new URL(connection.ssoUrl).hostname : "";
  const guessed = Object.entries(SIGN_IN_HOSTS).find(([, pattern]) => pattern.test(host))?.[0] ?? connection?.type;
  const chosen = new URLSearchParams(location.search).get("provider");
  select.value = chosen || (guessed ?? select.value);
  select.selectedIndex = Math.max(select.selectedIndex, 0);
  select.onchange = () => {
    choose({ provider: select.value });
    showSteps();
  };
  const showSteps = () => {
    for (const part of document.querySelectorAll("[data-provider]")) {
      part.toggleAttribute("hidden", !part.getAttribute("data-provider")?.split(" ").includes(select.value));
    }
    const fits = connection?.type === protocolOf(select.value);
    find("#choose-provider [type=submit]").hidden = fits;
    find("#provider-steps").hidden = !fits;
  };
  showSteps();
  onSubmit(findForm("#choose-provider"), async ({ provider }) => {
    const type = protocolOf(provider);
    // One that has no provider yet may already be known to theirs by its URLs.
    const blank = connections.find((it) => it.type === type && !it.issuer && !it.ssoUrl);
    choose({ connection: (blank ?? (await send("POST", "connections", { type }))).id, provider });
    await changed();
  });
}

/**
 * @param {Setup} setup
 * @param {Connection} connection
 */
function setUpForms({ send, changed }, connection) {
  const forms = ["#by-metadata", "#by-hand form", "#by-issuer"].map((selector) => findForm(selector));
  const [byMetadata, byHand, byIssuer] = forms;
  for (const form of filledWith === connection.id ? [] : forms) {
    form.reset();
    fill(form, { ...connection, certificates: null });
  }
  filledWith = connection.id;
  /** @param {object} fields */
  const save = async (fields) => {
    if (connection.active) await confirmFirst(say("sso-connection-in-use-question"), say("sso-connection-in-use-effect"), say("sso-connection-save"), "primary");
    await send("PATCH", `connections/${connection.id}`, fields);
    filledWith = "";
    await changed(say("sso-connection-saved"), "#trial");
  };

  const file = findInput("#metadata-file");
  // Unlike `text()`, it reads UTF-16, as PowerShell saves it.
  const reader = new FileReader();
  reader.onload = () => (findInput("#metadata-xml").value = String(reader.result));
  file.onchange = () => file.files?.[0] && reader.readAsText(file.files[0]);
  onSubmit(byMetadata, async ({ metadataUrl, metadataXml }) => {
    // The URL that is saved stands in its box, and must not keep newer metadata from being pasted.
    const url = metadataXml && metadataUrl === connection.metadataUrl ? "" : metadataUrl;
    if (Boolean(url) === Boolean(metadataXml)) throw new Error(say("sso-metadata-needed"));
    await save(url ? { metadataUrl: url } : { metadataXml });
  });
  onSubmit(byHand, ({ certificates, ...rest }) => save({ ...rest, certificates: certificates ? certificates.trim().split(/\s*(?=-----BEGIN)/) : undefined }));
  onSubmit(byIssuer, save);
}

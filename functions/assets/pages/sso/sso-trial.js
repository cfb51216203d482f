// The third and fourth steps: a trial sign-in, and turning the connection on.

import { confirmFirst } from "../common/dialogs.js";
import { codeOf, fill, find, findForm, onSubmit, stopTakingInput } from "../common/forms.js";
import { showFacts, when } from "../common/lists.js";
import { roleLabel } from "../orgs/org-roles.js";
import { setState, showFailure, signInUrl } from "../common/signed-in.js";
import { switchesState } from "./sso-state.js";
import { listed, say } from "../common/wording.js";

/** @typedef {import("./sso-setup.js").Setup} Setup */

/** @type {Record<import("../common/auth.js").Schemas["ConnectionCheck"], string>} */
const REMEDIES = {
  discovery: say("sso-mend-discovery"),
  reachable: say("sso-mend-reachable"),
  granted: say("sso-mend-granted"),
  client: say("sso-mend-client"),
  format: say("sso-mend-format"),
  encryption: say("sso-mend-encryption"),
  issuer: say("sso-mend-issuer"),
  signature: say("sso-mend-signature"),
  algorithm: say("sso-mend-algorithm"),
  certificate: say("sso-mend-certificate"),
  audience: say("sso-mend-audience"),
  destination: say("sso-mend-destination"),
  time: say("sso-mend-time"),
  request: say("sso-mend-request"),
  subject: say("sso-mend-subject"),
  email: say("sso-mend-email"),
  emailVerified: say("sso-mend-email-verified"),
  domain: say("sso-mend-domain"),
};

/**
 * Both steps need a connection.
 * @param {Setup} setup
 */
function routeOf({ connection }) {
  if (!connection) throw new Error(say("error-connection-incomplete"));
  return `connections/${connection.id}`;
}

/** @param {Setup} setup */
export function showTrial(setup) {
  const { connection, send, changed } = setup;
  const trial = connection?.lastTrial;
  const state = connection?.hasWorked ? say("sso-trial-state-worked") : say("sso-trial-state-untried");
  setState("#trial", trial?.ok === false ? say("sso-trial-state-failed") : connection ? state : "");
  find("#trial-result").hidden = !trial;
  if (trial) showResult(trial);

  onSubmit(findForm("#start-trial"), async () => {
    const here = location.origin + location.pathname + location.search;
    const { url } = await send("POST", `${routeOf(setup)}/trial`, { returnTo: `${here}#trial` });
    // It has failed before the provider could be asked.
    if (url.startsWith(here)) return changed();
    stopTakingInput();
    location.assign(url);
  });
  fill(findForm("#attributes form"), connection?.attributes ?? {});
  onSubmit(findForm("#attributes form"), async (attributes) => {
    await send("PATCH", routeOf(setup), { attributes });
    await changed(say("sso-attributes-saved"));
  });
}

/** @param {import("../common/auth.js").Schemas["Trial"]} trial */
function showResult({ at, failedCheck: check, detail, email, name, groups, role, received }) {
  const time = when(at);
  const textContent = check ? say("sso-trial-failed", { time, check, detail: detail ?? "" }) : say("sso-trial-worked", { time });
  Object.assign(find("#trial-verdict"), { textContent, className: check ? "problem" : "notice" });
  find("#trial-remedy").textContent = check ? REMEDIES[check] : "";
  showFacts("#trial-facts", { [say("field-email")]: email, [say("field-name")]: name, [say("sso-trial-groups")]: listed(groups), [say("org-role")]: role && roleLabel(role) });
  find("#trial-received").hidden = Object.keys(received).length === 0;
  showFacts("#trial-received dl", received);
}

/** @param {Setup} setup */
export function showSwitches(setup) {
  const { connection, send, changed } = setup;
  const [form, wasRequired] = [findForm("#switches form"), Boolean(connection?.active && connection.required)];
  setState("#switches", switchesState(setup, connection));
  fill(form, { active: connection?.active, required: wasRequired });
  onSubmit(form, async (ticks) => {
    const [active, route] = [Boolean(ticks.active), routeOf(setup)];
    if (ticks.required && !active && !wasRequired) throw new Error(say("sso-required-needs-active"));
    const required = active && Boolean(ticks.required);
    if (required && !wasRequired && connection?.hasWorked) await confirmFirst(say("sso-required-question"), say("sso-required-effect"), say("sso-required-confirm"), "primary");
    if (active && !required && !connection?.active && !connection?.hasWorked) {
      await confirmFirst(say("sso-active-untried-question"), say("sso-active-untried-effect"), say("sso-active-untried-confirm"), "primary");
    }
    await send("PATCH", route, { active, required });
    await changed(say("sso-switches-saved")).catch((error) => {
      // The requirement has ended the session that turned it on.
      if (!required || codeOf(error) !== "UNAUTHORIZED") throw error;
      showFailure(say("sso-signed-out-title"), say("sso-signed-out-text"), say("action-sign-in"), signInUrl());
    });
  });
}

// Whether a connection signs people in, in a few words.

import { say } from "../common/wording.js";

/**
 * @param {Pick<import("./sso-setup.js").Setup, "ssoAllowed" | "domains">} setup
 * @param {import("../common/auth.js").Schemas["Connection"] | undefined} connection
 */
export function switchesState({ ssoAllowed, domains }, connection) {
  if (!ssoAllowed) return say("sso-switches-state-not-allowed");
  if (!connection?.active) return say("sso-switches-state-off");
  if (!domains.some((it) => it.verified)) return say("sso-switches-state-no-domain");
  return connection.required ? say("sso-switches-state-required") : say("sso-switches-state-on");
}

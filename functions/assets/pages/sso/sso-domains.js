// The first step: domains, and the records that prove them.

import { confirmFirst } from "../common/dialogs.js";
import { element, findForm, onSubmit } from "../common/forms.js";
import { row, rowButton, showRows } from "../common/lists.js";
import { report, setState } from "../common/signed-in.js";
import { toCopy } from "./sso-values.js";
import { listed, say } from "../common/wording.js";

/** @typedef {import("./sso-setup.js").Setup} Setup */
/** @typedef {Setup["domains"][number]} Domain */

/** @param {Setup} setup */
export function showDomains(setup) {
  const { domains, send, changed } = setup;
  const proved = domains.filter((it) => it.verified).map((it) => it.domain);
  setState("#domains", listed(proved) || (domains.length > 0 ? say("sso-domains-state-unproved") : ""));
  showRows("#domain-list", domains.map((domain) => domainRow(setup, domain)));
  const form = findForm("#add-domain");
  onSubmit(form, async (fields) => {
    await send("POST", "domains", fields);
    form.reset();
    await changed();
  });
}

/**
 * @param {Setup} setup
 * @param {Domain} it
 */
function domainRow(setup, it) {
  const { domain, verified } = it;
  const remove = rowButton(say("sso-remove"), domain, async () => {
    await confirmFirst(say("sso-domain-remove-question"), say("sso-domain-remove-effect", { domain }), say("sso-remove"));
    await setup.send("DELETE", `domains/${domain}`);
    await setup.changed();
  });
  const badge = verified ? element("span", say("sso-domain-proved"), "badge good") : element("span", say("sso-domains-state-unproved"), "badge");
  return row(domain, [], badge, remove, verified ? autoJoinTick(setup, it) : proofForm(setup, it));
}

/**
 * @param {Setup} setup
 * @param {Domain} domain
 */
function proofForm({ send, changed }, { domain, txtName, txtValue }) {
  const form = Object.assign(document.createElement("form"), { method: "post" });
  form.append(
    element("p", say("sso-domain-steps")),
    ...toCopy({ [say("sso-record-name")]: txtName, [say("sso-record-value")]: txtValue }),
    Object.assign(element("p", "", "problem"), { role: "alert" }),
    element("button", say("sso-domain-check"), "primary"),
  );
  onSubmit(form, async () => {
    await send("POST", `domains/${domain}/verify`);
    await changed(say("sso-domain-now-proved", { domain }), "#connection");
  });
  return form;
}

/**
 * @param {Setup} setup
 * @param {Domain} domain
 */
function autoJoinTick({ send, changed }, { domain, autoJoin }) {
  const tick = Object.assign(document.createElement("input"), { type: "checkbox", checked: autoJoin });
  tick.onchange = () =>
    send("PATCH", `domains/${domain}`, { autoJoin: tick.checked })
      .then(() => changed(say("sso-switches-saved")))
      .catch((error) => {
        tick.checked = autoJoin;
        report(error);
      });
  const label = element("label", say("sso-auto-join"), "tick");
  label.prepend(tick);
  return label;
}

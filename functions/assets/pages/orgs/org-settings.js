// An organisation's name, short name and rule about second factors.

import { confirmFirst } from "../common/dialogs.js";
import { changedFrom, fill, findForm, onSubmit } from "../common/forms.js";
import { setState } from "../common/signed-in.js";
import { say } from "../common/wording.js";

/** What the form was last filled with. It is not filled again for a change elsewhere, which would lose what is being typed. */
let filledWith = "";

/** @param {import("./org-sections.js").Managed} managed */
export async function showSettings({ org, route, write, changed }) {
  const form = findForm("#org-settings form");
  const settings = JSON.stringify([org.id, org.name, org.slug, org.requireMfa]);
  if (filledWith !== settings) fill(form, org);
  filledWith = settings;
  setState("#org-settings", [org.slug, org.requireMfa && say("org-settings-state-two-factors")].filter(Boolean).join(" · "));

  onSubmit(form, async ({ name, slug, requireMfa: tick }) => {
    const requireMfa = Boolean(tick) === org.requireMfa ? undefined : Boolean(tick);
    if (requireMfa) await confirmFirst(say("org-two-factors-question"), say("org-two-factors-effect"), say("org-two-factors-confirm"), "primary");
    await write("PATCH", route, { ...changedFrom(org, { name, slug }), requireMfa });
    await changed(say("org-settings-saved"));
  });
}

// The last step: tokens for SCIM.

import { confirmFirst, showOnce } from "../common/dialogs.js";
import { find, findForm, onSubmit } from "../common/forms.js";
import { row, rowButton, showRows, when } from "../common/lists.js";
import { setState } from "../common/signed-in.js";
import { toCopy } from "./sso-values.js";
import { say } from "../common/wording.js";

/** @param {import("./sso-setup.js").Setup} setup */
export function showScim({ tokens, send, changed }) {
  setState("#scim", say("sso-scim-state", { count: tokens.length }));
  find("#scim-url").replaceChildren(...toCopy({ [say("sso-scim-base-url")]: `${location.origin}/scim/v2` }));
  const rows = tokens.map(({ id, prefix, createdAt }) => {
    const remove = rowButton(say("sso-remove"), prefix, async () => {
      await confirmFirst(say("sso-scim-remove-question"), say("sso-scim-remove-effect"), say("sso-remove"));
      await send("DELETE", `scim-tokens/${id}`);
      await changed();
    });
    return row(`${prefix}…`, [say("sso-scim-made", { time: when(createdAt) })], remove);
  });
  showRows("#scim-token-list", rows);
  onSubmit(findForm("#scim form"), async () => {
    const { token } = await send("POST", "scim-tokens");
    showOnce(say("sso-scim-copy-title"), say("sso-scim-copy-text"), token);
    await changed();
  });
}

// Values that an admin copies from the page.

import { offerToCopy } from "../common/dialogs.js";
import { element } from "../common/forms.js";
import { say } from "../common/wording.js";

/** @param {Record<string, string | null | undefined>} values By their labels. Those without a value are left out. */
export function toCopy(values) {
  return Object.entries(values).flatMap(([label, value]) => {
    if (!value) return [];
    const [line, button] = [element("div", "", "to-copy"), element("button", "")];
    offerToCopy(Object.assign(button, { type: "button" }), say("action-copy"), value);
    button.ariaLabel = say("row-button-label", { action: say("action-copy"), subject: label });
    line.append(element("strong", label), Object.assign(element("code", "", "secret"), { textContent: value }), button);
    return [line];
  });
}

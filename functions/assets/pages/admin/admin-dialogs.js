// The console's ways of asking before it acts, and of reading what was typed.

import { call } from "../common/auth.js";
import { confirmFirst } from "../common/dialogs.js";
import { Cancelled, reasonOf } from "../common/forms.js";
import { signInUrl } from "../common/signed-in.js";

/**
 * @param {string} action The title, and the words on the button.
 * @param {string} consequence
 * @param {"danger" | "primary"} [look]
 */
export function confirmAction(action, consequence, look) {
  return confirmFirst(`${action}?`, consequence, action, look);
}

/**
 * For routes that may want a recent sign-in. A new tab keeps what was typed in this one.
 * @type {import("../common/auth.js").Call}
 */
export async function callFresh(method, route, body) {
  try {
    return await call(method, route, body);
  } catch (error) {
    if (reasonOf(error) !== "FRESH_SIGN_IN_REQUIRED") throw error;
    const advice = "This needs a sign-in within the last five minutes. It opens in a new tab. Then come back here and try again.";
    await confirmAction("Sign in again", advice, "primary");
    open(`${signInUrl()}&again`, "_blank", "noopener");
    throw new Cancelled();
  }
}

/** @param {string} text */
export function parseMetadata(text) {
  try {
    return text.trim() ? JSON.parse(text, refuseRounding) : null;
  } catch (cause) {
    throw cause instanceof SyntaxError ? new Error(`This is not JSON. ${cause.message}`, { cause }) : cause;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
function refuseRounding(key, value) {
  if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  throw new Error(`“${key}” is too large a number for a browser to keep exactly. Put it in quotes, or use the API`);
}

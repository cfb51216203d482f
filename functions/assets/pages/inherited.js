// Asking about a profile that was filled in before its address was verified.

import { call } from "./auth.js";
import { find, findForm, onSubmit } from "./forms.js";
import { element } from "./lists.js";

/** @typedef {import("./auth.js").User} User */

const MOST_SHOWN = 200;

/** @param {User} user */
export function showInherited({ name, username, phone, metadata }) {
  const details = metadata ? JSON.stringify(metadata) : "";
  const others = details.length > MOST_SHOWN ? `${details.slice(0, MOST_SHOWN)}…` : details;
  const facts = Object.entries({ Name: name, Username: username, Phone: phone, "Other details": others });
  const rows = facts.flatMap(([label, value]) => (value ? [element("dt", label), element("dd", value)] : []));
  find("#inherited dl").replaceChildren(...rows);
}

/**
 * Either answer saves the profile, after which it is not asked again.
 * @param {User} user
 * @param {(saved: User) => unknown} done
 */
export function askAboutProfile(user, done) {
  showInherited(user);
  /** @param {object} fields */
  const save = async (fields) => {
    const saved = await call("PATCH", "me", fields);
    find("#inherited").hidden = true;
    await done(saved.user);
  };
  onSubmit(findForm("#inherited form:first-of-type"), () => save({}));
  onSubmit(findForm("#inherited form:last-of-type"), () => save({ name: null, username: null, phone: null, metadata: null }));
}

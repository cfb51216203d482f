// The console's list of users.

import { callFresh, confirmAction } from "./admin-dialogs.js";
import { handleOf } from "../common/auth.js";
import { ask } from "../common/dialogs.js";
import { element, find, findForm, findInput } from "../common/forms.js";
import { day, onSearch, row, rowLink, showList } from "../common/lists.js";
import { onClick, signOut, toast } from "../common/signed-in.js";

/** @typedef {import("../common/auth.js").User} User */

export function setUpUsers() {
  onSearch(findForm("#search"), showUsers);
  onClick(find("#invite"), async () => {
    const { user } = await ask("#invitation", (fields) => callFresh("POST", "admin/users", fields));
    toast("Invitation sent.");
    location.hash = user.id;
  });
  onClick(find("#sign-everyone-out"), async () => {
    await confirmAction("Sign everyone out", "Every user has to sign in again. API keys go on working.");
    await callFresh("DELETE", "admin/sessions");
    await signOut();
  });
}

export async function showUsers() {
  const [search, sort] = [findInput("#search-text"), findInput("#sort")];
  // What a search finds is always in order of name.
  sort.disabled = search.value.trim() !== "";
  const query = { search: search.value, sort: sort.value, limit: "25" };
  const { total } = await showList("#user-list", "admin/users", userRow, query);
  find("#user-count").textContent = total ? `${total.toLocaleString("en")} ${total === 1 ? "user" : "users"}` : "";
}

/** @param {User} user */
function userRow(user) {
  const lastSignIn = user.lastSignInAt ? `Signed in ${day(user.lastSignInAt)}` : "No sign-in known";
  const times = [`Joined ${day(user.createdAt)}`, lastSignIn].map((text) => element("span", text, "cell"));
  const item = row(rowLink(handleOf(user), `#${user.id}`), [user.name], ...times);
  find("a", item).after(...badges(user));
  return item;
}

/** @param {User} user */
export function badges(user) {
  return [
    user.role !== "User" && element("span", user.role, "badge"),
    user.email !== null && !user.emailVerified && element("span", "Not verified", "badge"),
    !user.isActive && element("span", "Disabled", "badge bad"),
  ].filter((badge) => badge !== false);
}

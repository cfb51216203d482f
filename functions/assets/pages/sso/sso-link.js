// A set-up link's token, which stands in for a session.

import { LatchkeyError } from "../latchkey.js";
import { say } from "../common/wording.js";

const KEPT = "latchkey set-up link";

/* eslint-disable no-restricted-globals -- It is one tab's own, and must outlast a trial's visit to the provider. */
export function takeLinkToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  try {
    if (token) sessionStorage.setItem(KEPT, token);
    return sessionStorage.getItem(KEPT) ?? "";
  } catch {
    return token ?? "";
  }
}

/**
 * @param {string} token
 * @param {string} method
 * @param {string} route
 * @param {object} [body]
 */
export async function callWithLink(token, method, route, body) {
  // A link that a mail program has mangled may hold what no header can.
  const headers = { Authorization: `Bearer ${token.match(/^[\w-]*/)?.[0]}`, "Content-Type": "application/json" };
  const response = await fetch(`/api/v1/auth/${route}`, { method, headers, body: JSON.stringify(body) }).catch((cause) => {
    throw new Error(say("problem-unreachable"), { cause });
  });
  const answer = await response.json().catch(() => undefined);
  if (response.ok) return answer;
  if (!answer?.error) throw new Error(say("problem-unexpected-status", { status: response.status }));
  const message = response.status === 401 ? say("sso-dead-link-title") : answer.message;
  throw new LatchkeyError(response.status, { ...answer, message }, { retryAfter: Number(response.headers.get("Retry-After")) || undefined });
}

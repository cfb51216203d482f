// What a route asks of its caller.

import { LatchkeyError } from "./http.js";
import type { Schemas } from "./types.js";

/** Each that is given must be met, by any one of its names. */
export interface Requirement {
  role?: string | string[];
  group?: string | string[];
  /** Of an API key or an OAuth client. A session has none. */
  scope?: string | string[];
}

const HELD: Record<string, (caller: Schemas["Identity"]) => (string | null)[]> = {
  role: (caller) => [caller.role],
  group: (caller) => caller.groups,
  scope: (caller) => caller.scopes,
};

/** A misspelt or empty requirement fails here, where ignoring it would let everyone in. */
export function parseRequirement(requirement: Requirement): (caller: Schemas["Identity"]) => void {
  if (typeof requirement !== "object" || !requirement) {
    throw new TypeError('A requirement is an object, such as {role: "Admin"}');
  }
  const rules = Object.entries(requirement).map(([kind, wanted]) => {
    if (!Object.hasOwn(HELD, kind)) throw new TypeError(`A requirement has role, group or scope, not ${kind}`);
    const names = [wanted].flat();
    if (names.length === 0 || names.some((name) => typeof name !== "string" || !name)) {
      throw new TypeError(`${kind} must be a name or a list of names`);
    }
    return { kind, names: kind === "role" ? names.map(asStored) : names };
  });
  return (caller) => {
    const unmet = rules.find(({ kind, names }) => !names.some((name) => HELD[kind](caller).includes(name)));
    if (unmet) throw new LatchkeyError(403, { error: "FORBIDDEN", message: `This needs another ${unmet.kind}` });
  };
}

/** Latchkey takes its two built-in roles in any case. */
function asStored(role: string): string {
  return ["User", "Admin"].find((builtIn) => builtIn.toLowerCase() === role.toLowerCase()) ?? role;
}

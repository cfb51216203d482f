// What a route asks of its caller.

import { LatchkeyError } from "./http.js";
import type { Schemas } from "./types.js";

/** Each that is given must be met, by any one of its names. */
export interface Requirement {
  role?: string | string[];
  group?: string | string[];
  /** Anyone can put any scope on an API key. So with `clientAudiences`, a key's count only if `credential` names `apiKey`. */
  scope?: string | string[];
  /** An organisation's key is accepted only where this names `orgKey`. */
  credential?: CredentialKind | CredentialKind[];
  /** An organisation's id, or `true` for any. */
  org?: string | string[] | true;
  /** Anyone may own an organisation. So these two mean nothing until `org` is given, or the route uses `caller.org.id`. */
  orgRole?: string | string[];
  permission?: string | string[];
}

const CREDENTIALS = ["session", "apiKey", "client", "orgKey"] as const;
type CredentialKind = (typeof CREDENTIALS)[number];

const HELD: Record<string, (caller: Schemas["Identity"]) => unknown[]> = {
  role: (caller) => [caller.role],
  group: (caller) => caller.groups,
  scope: (caller) => caller.scopes,
  credential: (caller) => [caller.credential],
  org: ({ org }) => (org ? [org.id, true] : []),
  orgRole: ({ org }) => [org?.role],
  permission: ({ org }) => org?.permissions ?? [],
};

/** A misspelt or empty requirement fails here, where ignoring it would let everyone in. */
export function parseRequirement(requirement: Requirement, takesClients: boolean): (caller: Schemas["Identity"]) => void {
  if (typeof requirement !== "object" || !requirement) {
    throw new TypeError('A requirement is an object, such as {role: "Admin"}');
  }
  const rules = Object.entries(requirement).map(([kind, wanted]) => {
    if (!Object.hasOwn(HELD, kind)) throw new TypeError(`A requirement has ${Object.keys(HELD).join(", ")}, and not ${kind}`);
    const names = [wanted].flat();
    if (kind === "org" && wanted === true) return { kind, names };
    if (names.length === 0 || names.some((name) => typeof name !== "string" || !name)) {
      throw new TypeError(`${kind} must be a name or a list of names`);
    }
    if (kind === "credential" && names.some((name) => !CREDENTIALS.includes(name))) {
      throw new TypeError(`credential takes ${CREDENTIALS.join(", ")}`);
    }
    return { kind, names: names.map((name) => asStored(kind, name)) };
  });
  if (takesClients && requirement.scope && !requirement.credential) rules.push({ kind: "credential", names: ["client"] });
  return (caller) => {
    const unmet = rules.find(({ kind, names }) => !names.some((name) => HELD[kind](caller).includes(name)));
    if (!unmet) return;
    const reason = unmet.kind === "credential" ? "CREDENTIAL_NOT_ACCEPTED" : "INSUFFICIENT_PERMISSIONS";
    throw new LatchkeyError(403, { error: "FORBIDDEN", reason, message: `This needs another ${unmet.kind}` });
  };
}

/** Latchkey takes built-in roles and an organisation's id in any case. */
function asStored(kind: string, name: string): string {
  const builtIn = { role: ["User", "Admin"], orgRole: ["owner", "admin", "member"] }[kind];
  return kind === "org" ? name.toLowerCase() : (builtIn?.find((role) => role.toLowerCase() === name.toLowerCase()) ?? name);
}

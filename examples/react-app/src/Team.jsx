import { useAuth, useOrgs } from "@latchkey/client/react";

export function Team() {
  const [{ org, orgUrl, switchOrg }, { orgs }] = [useAuth(), useOrgs()];
  const others = orgs.map((it) => it.id !== org?.id && <button key={it.id} onClick={() => switchOrg(it.id).catch(alert)}>Go to {it.name}</button>);
  return org !== undefined && <p>Team: <a href={orgUrl()}>{org?.name ?? "Choose or create one"}</a> {others}</p>;
}

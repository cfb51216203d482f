"use client";

// Latchkey in React.

import { type ReactNode, createContext, createElement, useContext, useEffect, useMemo, useState, useSyncExternalStore } from "react";

import { type Affiliation, type Client, type ClientOptions, type State, createClient } from "./index.js";
import { LOADING } from "./session.js";

const NO_ORGS = { orgs: [] };
const ClientContext = createContext<Client | null>(null);

/** Give `client` if code outside React uses it too. A new `storage` object makes a new client. */
export type ProviderProps = (ClientOptions | { client: Client }) & { children?: ReactNode };

export function LatchkeyProvider({ children, ...props }: ProviderProps): ReactNode {
  const { client, url, storage } = props as ClientOptions & { client?: Client };
  const value = useMemo(() => client ?? createClient({ url, storage }), [client, url, storage]);
  return createElement(ClientContext.Provider, { value }, children);
}

/** The state, and the client's methods. Those keep their identity, so effects may depend on them. */
export function useAuth(): State & Client {
  const client = useContext(ClientContext);
  if (!client) throw new Error("useAuth needs a <LatchkeyProvider> above it");
  const state = useSyncExternalStore(client.subscribe, client.getState, () => LOADING);
  return useMemo(() => ({ ...client, ...state }), [client, state]);
}

/** The user's organisations. It is empty until they have come, and is fetched again when the tab's organisation changes. */
export function useOrgs(): { orgs: Affiliation[]; error?: Error } {
  const { user, org, listOrgs } = useAuth();
  const [found, setFound] = useState<{ orgs: Affiliation[]; error?: Error; userId?: string }>();
  const userId = org === undefined ? undefined : user?.id;
  useEffect(() => {
    let isWanted = Boolean(userId);
    const show = (orgs: Affiliation[], error?: Error): unknown => isWanted && setFound({ orgs, error, userId });
    if (isWanted) listOrgs().then(show, (error) => show([], error));
    return () => void (isWanted = false);
  }, [listOrgs, userId, org?.id]);
  return found?.userId === userId && found ? found : NO_ORGS;
}

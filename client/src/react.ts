"use client";

// Latchkey in React.

import { type ReactNode, createContext, createElement, useContext, useMemo, useSyncExternalStore } from "react";

import { type Client, type ClientOptions, type State, createClient } from "./index.js";
import { LOADING } from "./session.js";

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

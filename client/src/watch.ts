// Keeping the state true while anybody listens to it.

import type { State, createSession } from "./session.js";

const MOST_RETRY_MILLISECONDS = 30_000;

export function watch(session: ReturnType<typeof createSession>) {
  let stop: AbortController | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;

  /** A failure is in the state. */
  function ask(wait = 1000): void {
    clearTimeout(retry);
    session.refresh().catch(() => {
      clearTimeout(retry);
      if (stop) retry = setTimeout(() => ask(Math.min(wait * 2, MOST_RETRY_MILLISECONDS)), wait);
    });
  }

  function start({ signal }: AbortController): void {
    if (session.getState().status === "loading") ask();
    if (typeof document === "undefined") return;
    // The hosted pages are another origin, whose news does not reach this one.
    const askIfUnsure = (): void => {
      const { user, error } = session.getState();
      if (!document.hidden && (!user || error)) ask();
    };
    document.addEventListener("visibilitychange", askIfUnsure, { signal });
    addEventListener("online", askIfUnsure, { signal });
    addEventListener("pageshow", (event) => event.persisted && ask(), { signal });
  }

  return (listener: (state: State) => void): (() => void) => {
    session.listeners.add(listener);
    if (!stop) start((stop = new AbortController()));
    return () => {
      session.listeners.delete(listener);
      if (session.listeners.size > 0) return;
      stop?.abort();
      stop = undefined;
      clearTimeout(retry);
    };
  };
}

// Which organisation a tab is in. The session has only one last organisation, so each tab keeps its own.

/**
 * What this tab was in before it was loaded again, or followed one of the app's own links. A visit from elsewhere starts
 * in the session's last organisation, which is how a choice on the hosted pages reaches the app.
 */
export function rememberedOrg(name: string): string | undefined {
  try {
    const [{ type }] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const isFromElsewhere = type === "navigate" && !document.referrer.startsWith(`${location.origin}/`);
    return isFromElsewhere ? undefined : (sessionStorage.getItem(`${name} org`) ?? undefined);
  } catch {
    return undefined;
  }
}

export function rememberOrg(name: string, id: string | undefined): void {
  try {
    if (id) sessionStorage.setItem(`${name} org`, id);
    else sessionStorage.removeItem(`${name} org`);
  } catch {
    // Without the storage, the choice lasts as long as the page.
  }
}

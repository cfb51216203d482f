// Sends the sandboxed reference's requests for it: to this API only, and never with a cookie.

addEventListener("message", async ({ source, data, ports: [reply] }) => {
  if (source !== document.querySelector("iframe")?.contentWindow || !reply) return;
  try {
    const url = new URL(data.url);
    // Not every path on this origin: the local server's inbox holds live tokens.
    const isApi = /^\/(api\/|auth\/|\.well-known\/|openapi\.json$)/.test(url.pathname);
    if (url.origin !== location.origin || !isApi) throw new Error("Only this API can be called");
    const { method, headers, body } = data;
    const response = await fetch(url, { method, headers, body, credentials: "omit" });
    const { status, statusText } = response;
    const answer = await response.arrayBuffer();
    reply.postMessage({ status, statusText, headers: [...response.headers], body: answer });
  } catch (error) {
    reply.postMessage({ error: String(error) });
  }
});

// Starts Scalar in a frame that has no origin, and so no cookies, storage or network.

// Scalar expects storage, and a sandboxed frame throws on the real one.
for (const name of ["localStorage", "sessionStorage"]) {
  const items = new Map();
  /** @type {Pick<Storage, "getItem" | "setItem" | "removeItem">} */
  const value = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, item) => items.set(key, item),
    removeItem: (key) => items.delete(key),
  };
  Object.defineProperty(window, name, { value });
}

/** @type {typeof fetch} */
async function fetchThroughRelay(input, options) {
  const request = new Request(input, options);
  const { url, method } = request;
  const body = await request.arrayBuffer();
  const { port1, port2 } = new MessageChannel();
  const message = { url, method, headers: [...request.headers], body: body.byteLength ? body : null };
  parent.postMessage(message, location.origin, [port2]);
  const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
  port1.close();
  if (data.error) throw new TypeError(data.error);
  const response = new Response(data.body.byteLength ? data.body : null, data);
  return Object.defineProperty(response, "url", { value: url });
}

addEventListener("DOMContentLoaded", () => {
  const scalar = Reflect.get(window, "Scalar");
  if (!scalar) return document.querySelector("#unavailable")?.removeAttribute("hidden");
  scalar.createApiReference("#reference", {
    url: `${location.origin}/openapi.json`,
    servers: [{ url: location.origin }],
    authentication: { preferredSecurityScheme: "accessToken" },
    customFetch: fetchThroughRelay,
    // The rest would call Scalar's own services.
    proxyUrl: "",
    telemetry: false,
    withDefaultFonts: false,
    showDeveloperTools: "never",
    hideClientButton: true,
    agent: { disabled: true },
    mcp: { disabled: true },
  });
});

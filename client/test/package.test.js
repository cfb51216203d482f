import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { createElement } from "react";
import { renderToString } from "react-dom/server";

import { LatchkeyProvider, useAuth } from "../dist/react.js";
import { bundle, generated } from "../scripts/generated.js";

test("the types follow the OpenAPI document, and the hosted pages the source", async () => {
  for (const { file, make } of generated) {
    assert.ok((await readFile(file, "utf8")) === (await make()), `${file} is stale: run npm run generate`);
  }
});

test("the browser's part is under 5 KiB gzipped, with React's too, and has no dependency", async (t) => {
  for (const entry of ["src/index.ts", "src/react.ts"]) {
    const code = await bundle(entry, { minify: true, packages: "external" });
    t.diagnostic(`${entry}: ${gzipSync(code).length} bytes`);
    assert.ok(gzipSync(code).length < 5 * 1024);
    assert.doesNotMatch(code, /from"(?!react")/);
  }
});

test("React renders on a server without a request, and a missing provider or URL is named", (t) => {
  const fetch = t.mock.method(globalThis, "fetch");
  const status = createElement(() => useAuth().status);
  assert.equal(renderToString(createElement(LatchkeyProvider, { url: "http://localhost:9" }, status)), "loading");
  assert.equal(fetch.mock.callCount(), 0);
  assert.throws(() => renderToString(status), /LatchkeyProvider/);
  assert.throws(() => renderToString(createElement(LatchkeyProvider, {}, status)), /url must be/);
});

// The two files that are made from others. They are committed, so that Cargo needs no Node.

import { fileURLToPath } from "node:url";

import { build } from "esbuild";
import openapiTypes, { astToString } from "openapi-typescript";

const NOTICE = "// Made by `npm run generate` in client/. Do not edit.\n\n";

/** @param {string} path */
const inRepository = (path) => new URL(`../../${path}`, import.meta.url);

export const generated = [
  {
    file: inRepository("client/src/openapi.ts"),
    make: async () => NOTICE + astToString(await openapiTypes(inRepository("functions/assets/openapi.json"))),
  },
  {
    file: inRepository("functions/assets/pages/latchkey.js"),
    make: async () => NOTICE + (await bundle("src/index.ts")),
  },
];

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
export async function bundle(entry, options) {
  const absWorkingDir = fileURLToPath(inRepository("client"));
  const built = await build({ ...options, entryPoints: [entry], absWorkingDir, bundle: true, format: "esm", write: false });
  return built.outputFiles[0].text;
}

// A local Latchkey for a test file, and a way to come between it and the client.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BINARY = process.env.LATCHKEY_BINARY ?? fileURLToPath(new URL("../../target/debug/latchkey", import.meta.url));
const NO_AWS = {
  AWS_ACCESS_KEY_ID: "test",
  AWS_SECRET_ACCESS_KEY: "test",
  AWS_ENDPOINT_URL: "http://127.0.0.1:9",
  AWS_EC2_METADATA_DISABLED: "true",
};

export const password = "Plum-tractor-river-7";
export const newAddress = () => `${crypto.randomUUID()}@example.com`;

export async function startLatchkey(settings = {}) {
  const directory = mkdtempSync(join(tmpdir(), "latchkey-"));
  const env = { ...NO_AWS, ...settings };
  const server = spawn(BINARY, ["dev", "--port", "0", "--data-dir", directory], { env, stdio: ["ignore", "pipe", "ignore"] });
  const [banner] = await once(server.stdout, "data");
  const [url] = /http:\S+/.exec(banner);
  return {
    url,
    command: (...words) => JSON.parse(execFileSync(BINARY, [...words, "--json", "--data-dir", directory], { env })),
    async mail(to, subject) {
      for (let tries = 0; tries < 600; tries++) {
        const mails = await (await fetch(`${url}/_dev/mail.json?to=${to}`)).json();
        const { text } = mails.findLast((mail) => mail.subject.includes(subject)) ?? {};
        if (text) return { token: /token=(\S+)/.exec(text)[1], code: /^\d{8}$/m.exec(text)?.[0] };
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      throw new Error(`no mail about ${subject}`);
    },
    async stop() {
      server.kill();
      await once(server, "exit");
      rmSync(directory, { recursive: true });
    },
  };
}

export function memoryStorage() {
  const items = new Map();
  return { items, getItem: async (key) => items.get(key), setItem: async (key, value) => items.set(key, value), removeItem: async (key) => items.delete(key) };
}

/** Requests whose URL has `part` go to `answer`, which can send them on. Returns those requests. */
export function intercept(test, part, answer = (send) => send()) {
  const [real, seen] = [globalThis.fetch, []];
  globalThis.fetch = (...request) => {
    if (!String(request[0].url ?? request[0]).includes(part)) return real(...request);
    seen.push(request);
    return answer(() => real(...request), seen.length);
  };
  test.after(() => (globalThis.fetch = realFetch));
  return seen;
}

const realFetch = globalThis.fetch;

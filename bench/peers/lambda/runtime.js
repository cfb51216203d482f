// The least that speaks Lambda's Runtime API. AWS's own client for Node takes longer to start.
import { request } from "node:http";
import { text } from "node:stream/consumers";

const API = `http://${process.env.AWS_LAMBDA_RUNTIME_API}/2018-06-01/runtime/invocation`;

/**
 * @param {string} path
 * @param {string} [body]
 * @returns {Promise<import("node:http").IncomingMessage>}
 */
const call = (path, body) =>
  new Promise((resolve) => request(API + path, { method: body ? "POST" : "GET" }, resolve).end(body));

/**
 * A handler that throws ends the process, which fails the benchmark.
 * @template Keys
 * @param {Promise<Keys>} loading
 * @param {(event: any, keys: Keys) => Promise<object>} handle
 */
export async function serve(loading, handle) {
  const keys = await loading;
  for (;;) {
    const next = await call("/next");
    const id = next.headers["lambda-runtime-aws-request-id"];
    const body = JSON.stringify(await handle(JSON.parse(await text(next)), keys));
    await text(await call(`/${id}/response`, JSON.stringify({ statusCode: 200, body })));
  }
}

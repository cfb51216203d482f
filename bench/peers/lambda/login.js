import assert from "node:assert";
import { createHash, randomUUID, timingSafeEqual } from "node:crypto";
import { TransactWriteItemsCommand, UpdateItemCommand } from "@aws-sdk/client-dynamodb";
import { marshall } from "@aws-sdk/util-dynamodb";
import { hash } from "@node-rs/argon2";
import { serve } from "./runtime.js";
import { loadSigner, signedIn, WEEK } from "./signer.js";
import { ACCOUNTS, dynamodb, get, userWith } from "./store.js";

/** @param {string} text */
const sha256 = (text) => createHash("sha256").update(text).digest("base64url");

/** @type {(verb: "ADD" | "DELETE", log: string, subject: string, entry: string) => Promise<void>} */
async function count(verb, log, subject, entry) {
  const ttl = Math.floor(Date.now() / 1000) + 3600;
  const { Attributes } = await dynamodb.send(
    new UpdateItemCommand({
      TableName: "latchkey-limits",
      Key: marshall({ pk: sha256(`${log}:${subject}`), sk: log }),
      UpdateExpression: `${verb} attempts :entries, unjudged :entries SET #ttl = :ttl, v = :version`,
      ExpressionAttributeNames: { "#ttl": "ttl" },
      ExpressionAttributeValues: marshall({ ":entries": new Set([entry]), ":ttl": ttl, ":version": 1 }),
      ReturnValues: verb === "ADD" ? "ALL_NEW" : "NONE",
    }),
  );
  assert((Attributes?.attempts.SS?.length ?? 0) <= 10);
}

serve(loadSigner(), async (event, signer) => {
  const { email, password } = JSON.parse(event.body);
  const { sourceIp: ip, userAgent: user_agent } = event.requestContext.http;
  const now = Date.now();
  const entry = `${now}:${sha256(ip).slice(0, 10)}:e:${randomUUID().slice(0, 8)}`;
  const [claim] = await Promise.all([
    get(ACCOUNTS, `NAME#${email.trim().toLowerCase()}`, "CLAIM"),
    count("ADD", "passwords", ip, entry),
  ]);
  const cost = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };
  const [[read], candidate] = await Promise.all([
    userWith(claim.user_id, `CLIENT#${sha256(ip)}`),
    hash(password.normalize("NFC"), { ...cost, salt: Buffer.from(claim.password_salt, "base64") }),
    count("ADD", "account-passwords", claim.guess_subject, entry),
  ]);
  assert(timingSafeEqual(Buffer.from(candidate), Buffer.from(read.password.hash)));
  /** @type {import("./store.js").Item} */
  const user = { ...read, last_sign_in_at: now, changed_at: now, revision: randomUUID() };

  const id = randomUUID();
  const owned = { pk: user.pk, v: 1, id, user_id: user.id, ip, user_agent, ttl: Math.floor((now + WEEK) / 1000) };
  const logged = { ...owned, sk: `EVENT#${id}`, kind: "login", at: now, actor: { user: user.id } };
  const session = {
    ...{ ...owned, sk: `SESSION#${id}`, session_stamp: user.session_stamp, surface: "main" },
    ...{ methods: ["pwd"], salt: randomUUID(), revision: randomUUID(), generation: 0 },
    ...{ created_at: now, last_used_at: now, generation_issued_at: now, ends_at: now + WEEK },
  };
  const Put = {
    TableName: ACCOUNTS,
    Item: marshall(user),
    ConditionExpression: "revision = :read",
    ExpressionAttributeValues: marshall({ ":read": read.revision }),
  };
  const puts = [logged, session].map((item) => ({ Put: { TableName: ACCOUNTS, Item: marshall(item) } }));
  const [answer] = await Promise.all([
    signedIn(signer, user, session),
    dynamodb.send(new TransactWriteItemsCommand({ TransactItems: [{ Put }, ...puts] })),
    count("DELETE", "passwords", ip, entry),
    count("DELETE", "account-passwords", claim.guess_subject, entry),
  ]);
  console.log(JSON.stringify({ message: "signed in", user_id: user.id }));
  return answer;
});

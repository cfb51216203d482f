import assert from "node:assert";
import { randomUUID, timingSafeEqual } from "node:crypto";
import { PutItemCommand } from "@aws-sdk/client-dynamodb";
import { marshall } from "@aws-sdk/util-dynamodb";
import { serve } from "./runtime.js";
import { loadSigner, refreshToken, signedIn, WEEK } from "./signer.js";
import { ACCOUNTS, dynamodb, liveSession } from "./store.js";

/** @param {Buffer} bytes */
const uuid = (bytes) => bytes.toString("hex", 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

serve(loadSigner(), async (event, signer) => {
  const presented = JSON.parse(event.body).refreshToken;
  const bytes = Buffer.from(presented.slice(4), "base64url");
  const [user, read] = await liveSession(uuid(bytes.subarray(16)), uuid(bytes));
  assert(timingSafeEqual(Buffer.from(presented), Buffer.from(refreshToken(signer, read))));

  const now = Date.now();
  const times = { generation_issued_at: now, last_used_at: now, ends_at: now + WEEK };
  const session = { ...read, ...times, generation: read.generation + 1, revision: randomUUID() };
  await dynamodb.send(
    new PutItemCommand({
      TableName: ACCOUNTS,
      Item: marshall(session),
      ConditionExpression: "revision IN (:read, :written)",
      ExpressionAttributeValues: marshall({ ":read": read.revision, ":written": session.revision }),
    }),
  );
  return signedIn(signer, user, session);
});

// Latchkey's tables, read as its functions read them.
import assert from "node:assert";
import { BatchGetItemCommand, DynamoDBClient, GetItemCommand } from "@aws-sdk/client-dynamodb";
import { marshall, unmarshall } from "@aws-sdk/util-dynamodb";

/** @typedef {Record<string, any>} Item */

export const ACCOUNTS = "latchkey-accounts";
export const dynamodb = new DynamoDBClient({ endpoint: process.env.LATCHKEY_DYNAMODB_ENDPOINT });

/** @type {(table: string, pk: string, sk: string) => Promise<Item>} */
export async function get(TableName, pk, sk) {
  const read = new GetItemCommand({ TableName, Key: marshall({ pk, sk }), ConsistentRead: true });
  return unmarshall((await dynamodb.send(read)).Item ?? {});
}

/** @type {(userId: string, sk: string) => Promise<[Item, Item | undefined]>} */
export async function userWith(userId, sk) {
  const Keys = ["USER", sk].map((sk) => marshall({ pk: `USER#${userId}`, sk }));
  const read = new BatchGetItemCommand({ RequestItems: { [ACCOUNTS]: { Keys, ConsistentRead: true } } });
  const items = (await dynamodb.send(read)).Responses?.[ACCOUNTS].map((item) => unmarshall(item));
  const user = items?.find((item) => item.sk === "USER");
  assert(user?.is_active);
  return [user, items?.find((item) => item.sk === sk)];
}

/** @type {(userId: string, sessionId: string) => Promise<[Item, Item]>} */
export async function liveSession(userId, sessionId) {
  const [user, session] = await userWith(userId, `SESSION#${sessionId}`);
  assert(session && session.session_stamp === user.session_stamp && session.ends_at > Date.now());
  return [user, session];
}

/** @param {Item} user */
export const profile = ({ id, email, username, name, phone, role, ...user }) => ({
  ...{ id, email, username, name, phone, role },
  isActive: user.is_active,
  emailVerified: user.email_verified,
  createdAt: new Date(user.created_at),
});

import { createVerifier } from "@latchkey/client/server";
import express from "express";

const latchkey = createVerifier({ url: String(process.env.VITE_LATCHKEY_URL) });
/** @type {Map<string, string[]>} */
const notes = new Map();

export const api = express.Router();

api.all("/notes", latchkey.express(), express.text(), (request, response) => {
  const owner = response.locals.caller.org?.id ?? response.locals.caller.userId;
  if (request.method === "POST") notes.set(owner, [...(notes.get(owner) ?? []), request.body]);
  response.json(notes.get(owner) ?? []);
});

api.get("/team", latchkey.express({ permission: "org:manage" }), (_, response) => response.json(response.locals.caller.org));

api.get("/writers", latchkey.express({ role: "Admin" }), (_, response) => response.json(notes.size));

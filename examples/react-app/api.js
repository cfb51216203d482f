import { createVerifier } from "@latchkey/client/server";
import express from "express";

const latchkey = createVerifier({ url: String(process.env.VITE_LATCHKEY_URL) });
/** @type {Map<string, string[]>} */
const notes = new Map();

export const api = express.Router();

api.all("/notes", latchkey.express(), express.text(), (request, response) => {
  const { userId } = response.locals.caller;
  if (request.method === "POST") notes.set(userId, [...(notes.get(userId) ?? []), request.body]);
  response.json(notes.get(userId) ?? []);
});

api.get("/writers", latchkey.express({ role: "Admin" }), (_, response) => response.json(notes.size));

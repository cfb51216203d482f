// Serves the API, and the page through Vite.

import { createServer } from "node:http";

import express from "express";
import { createServer as createVite } from "vite";

import { api } from "./api.js";

const app = express();
const server = createServer(app);
const vite = await createVite({ root: import.meta.dirname, server: { middlewareMode: true, hmr: { server } } });
app.use("/api", api).use(vite.middlewares);

const port = Number(process.env.PORT ?? 5173);
server.listen(port, "127.0.0.1", () => console.log(`Notes is at http://localhost:${port}`));

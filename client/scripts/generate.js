import { writeFile } from "node:fs/promises";

import { generated } from "./generated.js";

for (const { file, make } of generated) await writeFile(file, await make());

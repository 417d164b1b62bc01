// All the tests run in one process, so that a browser is started only once.

import { readdirSync } from "node:fs";

const files = readdirSync(import.meta.dirname).filter((name) => name.endsWith(".test.js"));
await Promise.all(files.map((file) => import(`./${file}`)));

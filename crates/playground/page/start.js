// The page's entry point. The other modules call the lexers as they load, so those come first.

import start from "lexers";
import { fromBase64 } from "./bytes.js";
import { byId } from "./dom.js";

const packed = new Response(fromBase64(byId("module").textContent).slice());
const unpacked = new Response(packed.body?.pipeThrough(new DecompressionStream("gzip")));
await start({ module_or_path: await unpacked.arrayBuffer() });
await import("./main.js");

// `node bundle.js BINDINGS` joins the page's modules and its libraries into one script. It prints
// JSON: the script, and the name of each npm package that is in it. BINDINGS is what `bindgen` wrote.

import { resolve } from "node:path";
import { build } from "esbuild";

const { outputFiles, metafile } = await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ["page/start.js"],
  alias: { lexers: resolve(process.argv[2]) },
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  metafile: true,
  write: false,
});
const names = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/(?<=^node_modules\/)(@[^/]+\/)?[^/]+/)?.[0] ?? [],
);
console.log(JSON.stringify({ script: outputFiles[0].text, libraries: [...new Set(names)] }));

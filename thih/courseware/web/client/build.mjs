// Makes site/ from the sources here and the Python in packages/. `thih web` runs this in a scratch folder.

import { createHash } from "node:crypto";
import { copyFile, mkdir, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { parse, resolve } from "node:path";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";

const ASSETS = "site/thih-assets";

// Note [Which Pyodide]
// 0.27 is the last with Python 3.12. Later ones overflow the browser's stack when they free a chain of a few
// thousand tuples, which is what a Haskell list is. Run tests/browser/test_depth.py before moving on.
const PYODIDE = "node_modules/pyodide";

/** What the worker knows of its build: the bytes of its large downloads, and a digest of its libraries. */
async function measure() {
  const sizes = {};
  for (const name of ["pyodide.asm.wasm", "python_stdlib.zip", "packages.zip"]) {
    sizes[name] = (await stat(`${ASSETS}/${name}`)).size;
  }
  const hash = createHash("sha256").update(await readFile(`${ASSETS}/packages.zip`));
  for (const name of (await readdir(`${ASSETS}/libraries`)).sort()) {
    hash.update(await readFile(`${ASSETS}/libraries/${name}`));
  }
  return { SIZES: JSON.stringify(sizes), BUILD: JSON.stringify(hash.digest("hex").slice(0, 12)) };
}

async function bundle() {
  const shared = { bundle: true, minify: true, metafile: true, target: "es2022", outdir: "site" };
  const asset = (path) => ({ in: path, out: `thih-assets/${parse(path).name}` });
  const results = await Promise.all([
    // A classic script, unlike a module, may come from another origin without the server's consent.
    build({
      ...shared,
      entryPoints: [{ in: "thih.js", out: "thih" }, asset("page/page.js"), asset("python/frame.js")],
      format: "iife",
      loader: { ".css": "text", ".hs": "text" },
    }),
    build({
      ...shared,
      entryPoints: [asset("python/worker.js")],
      format: "esm",
      external: ["node:*", "ws"],
      define: await measure(),
    }),
  ]);
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  const packages = inputs.flatMap((path) => path.match(/(?<=node_modules\/)(?:@[^/]+\/)?[^/]+/) ?? []);
  await writeFile("bundled.json", JSON.stringify([...new Set(packages)].sort()));
}

async function copyPages(version) {
  const page = await readFile("page/index.html", "utf8");
  await writeFile("site/index.html", page.replace("{version}", version));
  await copyFile("page/page.css", `${ASSETS}/page.css`);
  await copyFile("page/icon.svg", `${ASSETS}/icon.svg`);
  await copyFile("python/frame.html", `${ASSETS}/frame.html`);
}

async function packPython() {
  for (const name of ["pyodide.asm.js", "pyodide.asm.wasm", "pyodide-lock.json"]) {
    await copyFile(`${PYODIDE}/${name}`, `${ASSETS}/${name}`);
  }
  const pyodide = await loadPyodide();
  pyodide.mountNodeFS("/build", resolve("."));
  pyodide.runPython(`
    import sys
    from pathlib import Path

    sys.path.insert(0, "/build/packages")
    from thih.courseware.web.precompile import pack_packages, pack_standard_library

    assets = Path("/build/${ASSETS}")
    pack_packages(Path("/build/packages"), assets)
    pack_standard_library(Path("/build/${PYODIDE}/python_stdlib.zip"), assets / "python_stdlib.zip")
  `);
}

try {
  await mkdir(ASSETS, { recursive: true });
  await copyPages(process.argv[2]);
  await packPython();
  await bundle();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

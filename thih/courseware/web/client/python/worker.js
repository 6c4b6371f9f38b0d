// The worker: Python, answering one request at a time on the port that it is handed.

import { loadPyodide } from "pyodide";

const assets = new URL(".", import.meta.url).href;

/** WebAssembly never gives memory back, so a worker that has grown past this is replaced. */
const MOST_BYTES = 512 * 2 ** 20;

async function download(name) {
  const response = await fetch(assets + name);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

async function startPython() {
  const [pyodide, packages] = await Promise.all([
    loadPyodide({ indexURL: assets }),
    download("packages.zip"),
  ]);
  pyodide.unpackArchive(packages, "zip", { extractDir: "/packages" });
  pyodide.runPython(`
    import gc, sys
    sys.path.insert(0, "/packages")
    gc.set_threshold(200_000, 20, 100)  # as on the command line
  `);
  return pyodide;
}

async function serve(port) {
  const pyodide = await startPython();
  const { Service } = pyodide.pyimport("thih.courseware.web.service");
  const service = Service((stream, text) => port.postMessage({ kind: "output", stream, text }));
  port.onmessage = ({ data: request }) => {
    try {
      const reply = service.answer(request);
      port.postMessage({ kind: "reply", reply, isSpent: pyodide._module.HEAPU8.length > MOST_BYTES });
    } catch (error) {
      port.postMessage({ kind: "crash", reason: String(error) });
    }
  };
  port.postMessage({ kind: "ready" });
}

self.onmessage = ({ ports: [port] }) => {
  serve(port).catch((error) => port.postMessage({ kind: "crash", reason: String(error) }));
};

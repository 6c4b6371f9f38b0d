// The worker: Python, answering one request at a time on the port that it is handed.

import { loadPyodide } from "pyodide";
import { fetchOnOpen } from "./libraries.js";

/* global BUILD, SIZES: see build.mjs */

const assets = new URL(".", import.meta.url).href;

/** WebAssembly never gives memory back, so a worker that has grown past this is replaced. */
const MOST_BYTES = 512 * 2 ** 20;

async function download(name) {
  const response = await fetch(`${assets}${name}?${BUILD}`);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

/** Pyodide tells nothing of its downloads, so they are counted as they pass through `fetch`. */
function countDownloads(onProgress) {
  const plainFetch = self.fetch;
  const total = Object.values(SIZES).reduce((sum, size) => sum + size);
  let arrived = 0;
  const count = (chunk) => onProgress(Math.min(1, (arrived += chunk.length) / total));
  self.fetch = async (...request) => {
    const response = await plainFetch(...request);
    if (response.ok && new URL(response.url).pathname.split("/").at(-1) in SIZES) {
      // Whoever reads the response itself reports a failure.
      response
        .clone()
        .body.pipeTo(new WritableStream({ write: count }))
        .catch(() => {});
    }
    return response;
  };
}

async function startPython(port) {
  countDownloads((fraction) => port.postMessage({ kind: "progress", fraction }));
  const [pyodide, packages] = await Promise.all([
    loadPyodide({ indexURL: assets }),
    download("packages.zip"),
  ]);
  pyodide.unpackArchive(packages, "zip", { extractDir: "/packages" });
  fetchOnOpen(pyodide.FS, "/packages", {
    address: (parcel) => `${assets}libraries/${parcel}.zip?${BUILD}`,
    onFetched: () => port.postMessage({ kind: "fetched" }),
    onFailure: (reason) => port.postMessage({ kind: "lacking", reason }),
  });
  pyodide.runPython(`
    import gc, sys
    sys.path.insert(0, "/packages")
    gc.set_threshold(200_000, 20, 100)  # as on the command line
  `);
  return pyodide;
}

async function serve(port) {
  const pyodide = await startPython(port);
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

// Libraries that are fetched when Python first opens one of their files. parcels.py says which those are.

import { unzipSync } from "fflate";

const INPUT_OUTPUT_ERROR = 29; // as Emscripten numbers it

/** Python cannot await, but a worker may block. */
function fetchNow(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`${request.status} ${request.statusText}`);
  return new Uint8Array(request.response);
}

/** The files are there from the start, but empty, so that Python sees which modules exist. */
export function fetchOnOpen(FS, folder, { address, onFetched, onFailure }) {
  const parcels = JSON.parse(FS.readFile(`${folder}/parcels.json`, { encoding: "utf8" }));
  const fetched = new Set();
  const deliver = (parcel) => {
    if (fetched.has(parcel)) return;
    try {
      const files = unzipSync(fetchNow(address(parcel)));
      fetched.add(parcel);
      for (const [path, data] of Object.entries(files)) FS.writeFile(`${folder}/${path}`, data);
      onFetched();
    } catch (error) {
      onFailure(`the library \`${parcel}\` could not be fetched: ${error.message}`);
      throw new FS.ErrnoError(INPUT_OUTPUT_ERROR);
    }
  };
  for (const [path, parcel] of Object.entries(parcels)) {
    const { node } = FS.lookupPath(`${folder}/${path}`);
    node.stream_ops = { ...node.stream_ops, open: () => deliver(parcel) };
  }
}

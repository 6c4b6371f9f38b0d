// Starting a worker, wherever the page and the site are.

const FRAME_MILLISECONDS = 5000;

/** Start a worker that talks through `port`, and return the function that ends it. */
export function spawn(assets, port, onFailure) {
  if (window.origin === "null" && /^(https?|about):$/.test(location.protocol)) {
    // Frames inherit a sandbox, so ours would have no origin either.
    const timer = setTimeout(onFailure, 0, "its frame's `sandbox` attribute lacks `allow-same-origin`");
    return () => clearTimeout(timer);
  }
  return (assets.origin === window.origin ? spawnHere : spawnInFrame)(assets, port, onFailure);
}

export function spawnHere(assets, port, onFailure) {
  const worker = new Worker(new URL("worker.js", assets), { type: "module" });
  worker.onerror = (event) => onFailure(event.message ?? "worker.js could not be loaded");
  worker.postMessage(null, [port]);
  return () => worker.terminate();
}

// Note [Another origin]
// A page may only start workers from its own origin, and may only fetch from another if that server agrees.
// A hidden frame from the site is bound by neither rule, so any static host will do, with no CORS headers.
function spawnInFrame(assets, port, onFailure) {
  const frame = document.createElement("iframe");
  const { port1: news, port2: frameNews } = new MessageChannel();
  let timer;
  news.onmessage = ({ data: failure }) => (failure ? onFailure(failure) : clearTimeout(timer));
  frame.onload = () => {
    frame.contentWindow.postMessage(null, "*", [port, frameNews]);
    timer = setTimeout(onFailure, FRAME_MILLISECONDS, `${frame.src} is missing, or may not be framed`);
  };
  frame.src = new URL("frame.html", assets);
  frame.style.setProperty("display", "none", "important");
  document.documentElement.append(frame);
  return () => {
    clearTimeout(timer);
    frame.remove();
  };
}

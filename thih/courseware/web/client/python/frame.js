// Starts the worker on behalf of a page. See Note [Another origin] in spawn.js.

import { spawnHere } from "./spawn.js";

window.onmessage = ({ source, ports: [port, news] }) => {
  if (source !== window.parent || !news) return;
  spawnHere(new URL(".", location.href), port, (reason) => news.postMessage(reason));
  news.postMessage(null);
};

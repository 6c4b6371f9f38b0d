// A bar that shows how much of Python has arrived, and goes once it has started.

import { h } from "./dom.js";

export function progressBar(engine) {
  const bar = h("progress", { max: "1", value: "0", "aria-label": "Loading thih" });
  engine.watchLoading((fraction) => {
    bar.value = fraction;
    bar.hidden = fraction === 1;
  });
  return bar;
}

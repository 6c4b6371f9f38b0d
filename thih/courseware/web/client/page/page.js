// The site's own page. Its address holds the program, so that a reload or a bookmark loses nothing.

import { fromFragment, isLink, toFragment } from "../elements/links.js";

const PAUSE_MILLISECONDS = 400; // browsers ration changes of the address

const playground = document.querySelector("thih-playground");
let shown = JSON.stringify(playground.state);
let timer;

/** A link's program is only checked. Running it is left to the visitor. */
async function open(address) {
  const { hash } = new URL(address);
  if (!isLink(hash)) return;
  try {
    const { source, dialect, expression, stdin } = await fromFragment(hash);
    playground.state = { source, dialect, expression, stdin };
  } catch (error) {
    playground.notify(error.message);
  }
  shown = JSON.stringify(playground.state);
}

async function remember() {
  if (JSON.stringify(playground.state) === shown) return;
  shown = JSON.stringify(playground.state);
  history.replaceState(null, "", await toFragment(playground.state).catch(() => "#"));
}

for (const type of ["input", "thih-checked"]) {
  playground.addEventListener(type, () => {
    clearTimeout(timer);
    timer = setTimeout(remember, PAUSE_MILLISECONDS);
  });
}
window.addEventListener("hashchange", ({ newURL }) => open(newURL));
open(location.href);

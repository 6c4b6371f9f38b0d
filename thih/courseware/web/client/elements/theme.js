// Following the colours of the page around an element, also when its reader switches them.

/** A background between these is too strong for our inks to be read on it. */
const DARKEST_LIGHT = 0.9;
const LIGHTEST_DARK = 0.24;

const followers = new Map();
let isWatching = false;

/** Sets `--page` and `data-scheme` on `root`, which stands in the shadow tree of `element`. */
export function followPage(element, root) {
  if (!isWatching) watch();
  isWatching = true;
  followers.set(element, root);
  adapt(element, root);
}

export function leavePage(element) {
  followers.delete(element);
}

/** Themes switch by an attribute of the root or the body, by a stylesheet, or with the system. */
function watch() {
  const adaptAll = () => followers.forEach((root, element) => adapt(element, root));
  const observer = new MutationObserver(adaptAll);
  for (const node of [document.documentElement, document.body]) observer.observe(node, { attributes: true });
  observer.observe(document.head, { attributeFilter: ["media", "disabled"], childList: true, subtree: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", adaptAll);
  document.addEventListener("load", ({ target }) => target.localName === "link" && adaptAll(), true);
  document.addEventListener("transitionend", ({ target }) => {
    if ([...followers.keys()].some((element) => element !== target && target.contains(element))) adaptAll();
  });
}

function adapt(element, root) {
  const measure = (colour) => measured(colour, root);
  const backgrounds = [...ancestors(element)].map((node) => getComputedStyle(node).backgroundColor);
  const background = backgrounds.find((colour) => measure(colour).alpha === 1);
  // Over a picture or the bare canvas, the text tells what is behind it.
  const light = background ? measure(background).light : 1.2 - measure(getComputedStyle(element).color).light;
  root.dataset.scheme = light < 0.5 ? "dark" : "light";
  const isLegible = light > DARKEST_LIGHT || light < LIGHTEST_DARK;
  root.style.setProperty("--page", background && isLegible ? background : "");
}

function* ancestors(element) {
  for (let node = element; (node = node.parentElement ?? node.getRootNode().host);) yield node;
}

/** The browser converts a colour of any notation, if it is asked to mix it. */
function measured(colour, root) {
  root.style.outlineColor = `color-mix(in srgb, ${colour}, ${colour})`;
  const numbers = getComputedStyle(root).outlineColor.match(/-?[\d.]+(e-\d+)?/g) ?? [];
  const [red, green, blue, alpha = 1] = numbers.map(Number);
  return { light: 0.3 * red + 0.59 * green + 0.11 * blue, alpha };
}

// A visitor's work on one element, kept in the browser's storage as `{version, start, work}`.

import { ownText } from "./dom.js";

const VERSION = 1;

/** Parameters that searches and newsletters add to an address, and that make no other page of it. */
const INCIDENTAL = /^(h|q|highlight|utm_\w+)$/;
const PRESENTATION = /^(class|style|theme|hidden|tab|keep|report-to|data-.*|aria-.*)$/;

export class Keeper {
  #key;
  #start;
  #onFailure;

  /** `onFailure(text)` is called once, if the browser refuses to store the work. */
  constructor(element, onFailure) {
    const name = element.getAttribute("keep");
    this.#key = name === "off" ? null : `thih:${element.localName}:${name || placeOf(element)}`;
    this.#start = digest(element);
    this.#onFailure = onFailure;
  }

  /** The `work`, if it has the same fields as the `sample`. It `isOutdated` if the author has edited since. */
  read(sample) {
    try {
      const { version, start, work } = JSON.parse(this.#key && localStorage.getItem(this.#key));
      const fits = Object.keys(sample).every((field) => typeof work[field] === typeof sample[field]);
      if (version === VERSION && fits) return { work, isOutdated: start !== this.#start };
    } catch {
      // There is no storage, or nothing of ours in it.
    }
    return null;
  }

  /** Null forgets the work. */
  write(work) {
    if (!this.#key) return;
    try {
      if (!work) localStorage.removeItem(this.#key);
      else localStorage.setItem(this.#key, JSON.stringify({ version: VERSION, start: this.#start, work }));
    } catch {
      this.#onFailure?.("This browser does not let the page keep your work, so a reload will lose it.");
      this.#onFailure = null;
    }
  }
}

/** The page, and in it the element's `id`, or else what it says and how many before it say the same. */
function placeOf(element) {
  const page = new URL(location.protocol === "about:" ? document.baseURI : location.href);
  const query = new URLSearchParams([...page.searchParams].filter(([name]) => !INCIDENTAL.test(name)));
  const nameOf = (each) => each.id || digest(each);
  const name = nameOf(element);
  const alike = [...element.getRootNode().querySelectorAll(element.localName)].filter(
    (e) => nameOf(e) === name,
  );
  return `${page.pathname.replace(/\/index\.html$/, "/")}?${query}#${name}:${alike.indexOf(element)}`;
}

/** FNV-1a of all that the author has stated. */
function digest(element) {
  const stated = [...element.attributes].filter(({ name }) => !PRESENTATION.test(name));
  const text = JSON.stringify([stated.map(({ name, value }) => [name, value]).sort(), ownText(element)]);
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.codePointAt(0), 0x01000193);
  return (hash >>> 0).toString(16);
}

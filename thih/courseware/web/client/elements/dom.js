// Making elements. A child that is a string always becomes text, never markup.

import h from "crelt";

export { h };

/** A form control with its visible label. */
export function labelled(text, control) {
  return h("label", h("span", text), control);
}

/** A menu of `[value, label]` pairs. */
export function menu(attributes, choices) {
  return h("select", attributes, options(choices));
}

export function options(choices) {
  return choices.map(([value, label]) => h("option", { value }, label));
}

/** A field for Haskell, which a phone must not capitalize or correct. */
export function codeField(tag, attributes) {
  return h(tag, {
    spellcheck: "false",
    autocapitalize: "off",
    autocorrect: "off",
    autocomplete: "off",
    ...attributes,
  });
}

/** An element's own text, without the indentation of the page around it. */
export function ownText(element) {
  const lines = element.textContent
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indents = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => line.slice(shared)).join("\n");
}

export function addStyles(shadowRoot, css) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  shadowRoot.adoptedStyleSheets = [...shadowRoot.adoptedStyleSheets, sheet];
}

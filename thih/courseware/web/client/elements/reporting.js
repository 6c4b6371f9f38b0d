// Sending a result out of a frame, to the origin that the author names in `report-to`.

/** Throws if the author's text is no address of a site. A wildcard would give answers to whoever frames us. */
export function originOf(text) {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && !/\*|%2A/i.test(url.host)) return url.origin;
  throw new Error(`\`report-to\` must be an origin such as \`https://school.example\`, not \`${text}\``);
}

/** A course system may nest several frames. The browser delivers only to those of that origin. */
export function report(origin, type, detail) {
  for (let frame = window; frame !== frame.parent; frame = frame.parent) {
    frame.parent.postMessage({ type, ...detail }, origin);
  }
}

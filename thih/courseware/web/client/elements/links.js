// A program in a link: `#v1=`, then deflated JSON in base64url. A fragment is never sent to a server.

const PREFIX = "#v1=";
const FIELDS = ["source", "dialect", "expression", "stdin"];

/** A short link could otherwise inflate to fill the memory. */
const MOST_BYTES = 1_000_000;

export function isLink(fragment) {
  return /^#v\d+=/.test(fragment);
}

export async function toFragment(state) {
  const json = new Blob([JSON.stringify(state, FIELDS)]);
  if (json.size > MOST_BYTES) throw new Error("This program is too long for a link.");
  const deflated = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await deflated.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function fromFragment(fragment) {
  if (!fragment.startsWith(PREFIX)) throw new Error("This link is for a later release of thih.");
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const deflated = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const inflated = deflated.stream().pipeThrough(new DecompressionStream("deflate"));
    const state = await new Response(inflated.pipeThrough(bounded())).json();
    if (FIELDS.every((field) => typeof state[field] === "string")) return state;
  } catch {
    // Whatever the cause, the visitor can do the same about it.
  }
  throw new Error("This link is damaged. Perhaps only a part of it was copied?");
}

function bounded() {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("too long");
      controller.enqueue(chunk);
    },
  });
}

// The one script that a page includes. It defines <thih-playground> and <thih-exercise>.

import { Exercise } from "./elements/exercise.js";
import { Playground } from "./elements/playground.js";
import { Engine } from "./python/engine.js";

const site = new URL(".", document.currentScript.src);

function define() {
  if (customElements.get("thih-playground")) return;
  const engine = new Engine(new URL("thih-assets/", site));
  const shared = (Element) =>
    class extends Element {
      constructor() {
        super(engine, site);
      }
    };
  customElements.define("thih-playground", shared(Playground));
  customElements.define("thih-exercise", shared(Exercise));
}

// An element reads its own text, which is only there once the page has been parsed.
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", define);
else define();

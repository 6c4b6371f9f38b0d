// The playground's tabs, in their order. Each is made with the playground's `host`: see panel.js.

import { DictionariesPanel, SpecializedPanel } from "./core.js";
import { DerivationPanel } from "./derivation.js";
import { OutputPanel } from "./output.js";
import { PromptPanel } from "./prompt.js";
import { TypesPanel } from "./types.js";

export const PANELS = [
  TypesPanel,
  DerivationPanel,
  DictionariesPanel,
  SpecializedPanel,
  PromptPanel,
  OutputPanel,
];

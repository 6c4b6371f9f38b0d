// The programs in the playground's menu. The first is the one that it starts with.

import chains from "../examples/Chains.hs";
import classes from "../examples/Classes.hs";
import input from "../examples/Input.hs";
import mistakes from "../examples/Mistakes.hs";
import welcome from "../examples/Welcome.hs";

export const EXAMPLES = [
  { title: "Welcome", source: welcome },
  { title: "Classic mistakes", source: mistakes },
  { title: "Classes and dictionaries", source: classes, tab: "dictionaries" },
  { title: "Reading input", source: input, tab: "output", stdin: "the cat saw the dog\nand the dog ran\n" },
  { title: "Instance chains", source: chains },
];

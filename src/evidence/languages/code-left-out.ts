import { anyOf, pattern } from "../prose/wording.js";
import type { Admission } from "./admission.js";

const CODE = anyOf(`code, functions?, methods?, implementations?, logic, components?, file, class, imports?, handlers?,
  routes?, jsx, markup, template, styles?, content, hooks?, cases, state, script, module, form, page, properties, fields`);
const OLD = anyOf("existing, previous, original, remaining");
const DOTS = String.raw`(?:\.{3}|…)`;
const AS_IT_WAS = anyOf(`unchanged, (?:remains?|stays?) (?:exactly )?(?:the same|unchanged|as is), (?:same )?as before,
  omitted(?: for brevity)?`);
const THE_REST = String.raw`(?:the )?rest of (?:the |your |this |my )?(?:\w+ ){0,2}${CODE}`;
const END = String.raw`\W*$`;

/** What a coding assistant writes in place of code that it did not repeat. That code may be gone. */
export const CODE_LEFT_OUT: readonly Admission[] = [
  {
    name: "code left out",
    cues: [
      "... ",
      "…",
      "...keep",
      "...existing",
      "...other",
      "...previous",
      "existing code",
      "code here",
      "logic here",
      "goes here",
      "rest of",
      "unchanged",
      "remain the same",
      "remains the same",
      "stays the same",
      "stay the same",
      "as before",
      "brevity",
    ],
    ways: [
      [
        pattern`^${DOTS}\s*\(?\s*(?:keep |your |the |all )*${OLD} (?:[\w-]+ ){0,2}${CODE}(?: here| goes here| above| below| ${AS_IT_WAS})?${END}`,
        "... keep existing code (handlers)",
      ],
      [
        pattern`^(?:keep |your )*${OLD} (?:\w+ ){0,2}${CODE}(?: ?${DOTS}| here| goes here)${END}`,
        "Your existing code here",
      ],
      [pattern`^${DOTS}\s*\(?\s*${THE_REST}(?: here| goes here)?${END}`, "... rest of the component"],
      [
        pattern`^\W*${THE_REST}(?: ?${DOTS}| here| goes here| (?:is )?${AS_IT_WAS})${END}`,
        "The rest of the file remains the same",
      ],
      [pattern`^\W*(?:all )?(?:other|${OLD}) (?:\w+ ){0,2}${CODE} ${AS_IT_WAS}${END}`, "Other methods unchanged"],
      [
        pattern`^${DOTS}\s*\(?\s*other (?:\w+ )?(?:code|methods|functions|imports|handlers|routes)${END}`,
        "... other methods ...",
      ],
      [pattern`^${DOTS}\s*\(?\s*(?:${CODE} )?${AS_IT_WAS}${END}`, "... (same as before)"],
      [
        pattern`^\W*${CODE} (?:omitted for brevity|(?:remains|stays) the same)${END}`,
        "Implementation omitted for brevity",
      ],
    ],
    spares: "The rest of the function needs the lock.",
  },
];

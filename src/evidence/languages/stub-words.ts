import type { Admission } from "./admission.js";

/** English that makes a stub of a body that does no work. Beside working code it is as often about a browser or a limit. */
export const STUB_WORDS: readonly Admission[] = [
  {
    name: "not implemented",
    cues: ["implement", "unimplement"],
    needs: "no work",
    ways: [
      [/(?:\bnot|n't) (?:yet |been |yet been |currently |fully )?implemented\b/, "Swimming is not implemented."],
      [/\bun-?implemented\b/, "Unimplemented"],
      [/\b(?:to|will|needs to) be implemented\b(?! by\b)/, "Decompression needs to be implemented first."],
      [/\b(?:implement me|would implement)\b/, "Implement me"],
    ],
    spares: "To be implemented by each driver.",
  },
  {
    name: "a TODO to write it",
    cues: ["implement", "replace"],
    needs: "no work",
    ways: [
      [/\b(?:todo|fixme)(?:\([^()]*\))?\W+(?:actually |properly )?implement(?:ar)?\b/, "TODO(kim): implement"],
      [/\b(?:todo|fixme)(?:\([^()]*\))?\W+(?:add|write) (?:\w+ )?implementation/, "TODO: add an implementation"],
      [
        /\b(?:todo|fixme)(?:\([^()]*\))?\W+replace (?:\w+ ){0,3}with (?:an? |the )?(?:real|actual)\b/,
        "TODO: replace the list with a real API call",
      ],
    ],
    spares: "TODO: rename this implementation",
  },
  {
    name: "called a placeholder",
    cues: ["placeholder", "stub"],
    needs: "no work",
    ways: [
      [/\b(?:placeholder|stub) (?:implementation|logic)\b/, "Keeps the stub logic."],
      [/\b(?:this is|just|only) a (?:placeholder|stub)\b/, "Only a stub."],
      [
        /\b(?:placeholder|stub(?:bed)?)(?: \w+)?,? (?:until|for (?:the |a )?(?:real|actual))\b/,
        "It is stubbed until May.",
      ],
      [/^(?:placeholder|stub)\W*$/, "Placeholder"],
    ],
    spares: "Stubs are counted apart.",
  },
  {
    name: "the real one is elsewhere",
    cues: ["real", "actual"],
    needs: "no work",
    ways: [
      [
        /\bin (?:an? |the )?(?:real|actual)(?:[- ]world)? (?:implementation|app(?:lication)?|system|scenario)\b/,
        "In the actual system this asks the server.",
      ],
    ],
    spares: "Gives the actual size.",
  },
];

/** The message or class name of an error that stands in for a body. */
export const UNWRITTEN_ERRORS: readonly Admission[] = [
  {
    name: "not written",
    cues: ["implement", "unimplement", "written", "be done"],
    ways: [
      [/(?:\bnot|n't) (?:yet |been |yet been )?(?:implemented|written)\b/, "Method not implemented."],
      [/\b(?:un-?|not_?)implemented/, "Unimplemented"],
      [/\bto be (?:implemented|done)\b/, "To be implemented"],
      [/\bimplement me\b/, "Implement me"],
    ],
    spares: "Method not allowed.",
  },
  {
    name: "a marker",
    cues: ["todo", "tbd", "nyi", "wip", "stub"],
    ways: [
      [/^\W*(?:todo|tbd|nyi|wip|stub)\W*$/, "TBD"],
      [/^\W*todo ?[:(]/, "TODO: refunds"],
    ],
    spares: "Todo not found",
  },
  {
    name: "not written, in other languages",
    cues: ["implementad", "未实现", "未實"],
    ways: [
      [/\b(?:no|nao) implementad[oa]\b/, "Método não implementado"],
      [/未(?:实现|實[現作])/, "方法未实现"],
    ],
    spares: "Implementado por el cliente",
  },
];

import { matchesAny, plainWords, type Wording } from "../code/wording.js";

/** Wordings that make an empty body, or one that only throws, a decision rather than a gap. */
export const EXCUSES: readonly Wording[] = [
  {
    name: "on purpose",
    pattern: /\b(?:by design|on purpose|intentional(?:ly)?|deliberate(?:ly)?)\b/,
    catches: "Intentionally not implemented.",
    spares: "Not implemented.",
  },
  {
    name: "not needed",
    pattern: /\b(?:not (?:needed|required|applicable|used)|no need|nothing to (?:do|clean))\b/,
    catches: "Not implemented, as it is not needed.",
    spares: "Not implemented, but needed.",
  },
  {
    name: "another's gap",
    pattern:
      /\bimplemented (?:in|on|by) (?:this |the |some |older )?(?:browser|platform|jsdom|safari|firefox|node|deno)/,
    catches: "Not implemented in this browser.",
    spares: "Not implemented in this version.",
  },
  {
    name: "what to use instead",
    pattern: /^(?!.*\b(?:yet|for now|todo)\b).*\b(?:use|call) \S.{0,80} instead\b/,
    catches: "Not implemented. Use readAll() instead.",
    spares: "Not implemented yet. Use readAll() instead.",
  },
  {
    name: "it cannot be done",
    pattern:
      /^(?!.*\b(?:yet|for now|todo)\b).*\b(?:does not|doesn't|do not|don't|cannot) (?:support|have|allow|offer)\b/,
    catches: "Not implemented, as the bucket does not support renames.",
    spares: "Not implemented, as we do not support renames yet.",
  },
];

const ASKS_FOR_OVERRIDE = [
  // Left to each subclass
  /\bsub-? ?class/i,
  /\b(?:child|derived|concrete|inheriting|extending) (?:\w+ )?(?:class|type|implementation)/i,
  // An abstract method
  /@(?:abstract|virtual)\b/i,
  /\b(?:abstract|virtual) (?:base |static )?(?:method|function|class|member)/i,
  /^\W*(?:pure )?(?:abstract|virtual)\W*$/im,
  /\b(?:is|pure) (?:abstract|virtual)\W*$/im,
  // To be overridden
  /\b(?:be|not) over(?:ridden|written)\b/i,
  /\bover(?:ridden|written) (?:in|by)\b/i,
  // Please override this
  /\b(?:must|should|to|please) overr?(?:ide|write)\b/i,
  /\bover(?:ride|write)(?: (?:this|me|it|in|to)\b|\W*$)/im,
  // Drivers must implement this
  /\b(?:must|should) (?:be )?implement/i,
];

/** Whether text says that a missing body is a decision. */
export function excusesStub(text: string): boolean {
  return matchesAny(EXCUSES, plainWords(text));
}

/** Whether text tells subclasses to supply a method. */
export function asksForOverride(text: string): boolean {
  return ASKS_FOR_OVERRIDE.some((pattern) => pattern.test(text));
}

import { matchesAny, type Wording } from "./wording.js";

/** Ways in which a comment or log message owns up that its function is not written. They are matched in lower case. */
export const ADMISSIONS: readonly Wording[] = [
  {
    name: "not implemented",
    pattern: /(?:\bnot|n't) (?:yet |been |yet been |currently |fully )?implemented\b|\bun-?implemented\b/,
    catches: "Swimming is not implemented yet.",
    spares: "Swimming is implemented by the pool.",
  },
  {
    name: "to be implemented",
    pattern: /\b(?:to|will|would|needs to) be implemented\b(?! by\b)|\bimplement me\b/,
    catches: "Decompression would be implemented here.",
    spares: "To be implemented by each driver.",
  },
  {
    name: "a TODO to write it",
    pattern:
      /\b(?:todo|fixme)(?:\([^()]*\))?\W+(?:actually |properly )?(?:implement\b|(?:add|write) (?:\w+ )?implementation)/,
    catches: "TODO(kim): implement",
    spares: "TODO: rename this implementation",
  },
  {
    name: "a TODO to replace it",
    pattern: /\b(?:todo|fixme)(?:\([^()]*\))?\W+replace (?:\w+ ){0,3}with (?:an? |the )?(?:real|actual)\b/,
    catches: "TODO: replace with a real API call",
    spares: "TODO: replace with a constant",
  },
  {
    name: "a placeholder for a while",
    pattern: /\b(?:placeholder|stub(?:bed)?)(?: \w+)?,? (?:until|for now|for (?:the |a )?(?:future|real|actual))\b/,
    catches: "Placeholder until the API exists.",
    spares: "The placeholder for an empty field.",
  },
  {
    name: "called a placeholder",
    pattern: /\b(?:placeholder|stub) (?:implementation|logic)\b|\b(?:this is|just|only) a (?:placeholder|stub)\b/,
    catches: "This is a placeholder.",
    spares: "The placeholder shown in an empty field.",
  },
  {
    name: "a placeholder for what would be done",
    pattern: /^placeholder\b.*\bwould\b|^placeholder for\b.*\b(?:logic|implementation|calculation|integration)\b/,
    catches: "Placeholder - would ask the system",
    spares: "Placeholder for the search box",
  },
  {
    name: "not the real one",
    pattern:
      /\bin (?:an? |the )?(?:(?:real|actual)(?:[- ]world)? (?:implementation|app(?:lication)?|system|scenario)|full implementation)\b/,
    catches: "In a real implementation this would ask the server.",
    spares: "Gives the real path.",
  },
  {
    name: "what the real one would do",
    pattern: /\b(?:real|actual) implementation (?:would|will|goes)\b|\bin production,? (?:this |we |you )?would\b/,
    catches: "In production, this would query the database.",
    spares: "In production this is always false.",
  },
  {
    name: "where it would go",
    pattern: /\bimplementation (?:would go|goes|will go) here\b|\bwould implement\b/,
    catches: "Implementation goes here",
    spares: "The implementation lives in the worker.",
  },
  {
    name: "made up for now",
    pattern: /\bfor now\b.*\b(?:mock|dummy|fake|simulated?|placeholder)\b|\b(?:mock|dummy|fake)\b.*\bfor now\b/,
    catches: "For now, return mock data",
    spares: "Only English for now",
  },
];

/** Wordings that make an empty body a decision rather than a gap. */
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
];

/** The message or class name of an error that stands in for a body. */
export const UNWRITTEN_ERRORS: readonly Wording[] = [
  {
    name: "not implemented",
    pattern: /(?:\bnot|n't) (?:yet |been |yet been )?(?:implemented|written)\b|\bun-?implemented\b|\bnot_?implemented/,
    catches: "Method not implemented.",
    spares: "Method not allowed.",
  },
  {
    name: "to be done",
    pattern: /\bto be (?:implemented|done)\b|\bimplement me\b/,
    catches: "To be implemented",
    spares: "Nothing was done",
  },
  {
    name: "a marker",
    pattern: /^\W*(?:todo|tbd|nyi|wip|stub)\W*$|^\W*todo ?[:(]/,
    catches: "TODO: refunds",
    spares: "Todo not found",
  },
];

const OVERRIDE =
  /\b(?:sub-? ?class|child class|derived|overrid|overwrit|abstract|virtual|concrete|inherit|extending|(?:must|should) (?:be )?implement)/i;
// No admission is this long, and the cut keeps the patterns linear.
const LONGEST = 600;

function plain(text: string): string {
  return text.slice(0, LONGEST).toLowerCase().replaceAll("’", "'").replace(/\s+/g, " ").trim();
}

export function admitsStub(text: string): boolean {
  return matchesAny(ADMISSIONS, plain(text));
}

export function excusesStub(text: string): boolean {
  return matchesAny(EXCUSES, plain(text));
}

export function isUnwrittenError(text: string): boolean {
  return matchesAny(UNWRITTEN_ERRORS, plain(text));
}

/** Whether text tells subclasses to supply a method. */
export function asksForOverride(text: string): boolean {
  return OVERRIDE.test(text);
}

import {
  ALSO_PLURALS,
  AMBIGUOUS_VERBS,
  AUXILIARIES,
  CLAUSE_ENDS,
  LEAD_INS,
  NON_VERBS,
  NOUNS_WITH_PREFIX,
  OBJECT_OPENERS,
  PLAIN_VERBS,
  PREPOSITIONS,
  PROPERTIES,
  STATING_VERBS,
  VERDICTS,
} from "./lexicon.js";

const PARTICIPLE = /[^e]ed$|^(?:(?:re)?(?:built|written|made)|held|kept|found|taken|given|shown|known|sent)$/;
const VERB_PREFIX = /^(?:auto|back|bulk|cross|de|fine|hot|lazy|load|pre|re|sanity|smoke|spell|un)-/;
const ADVERB = /^(?:no|nothing|only|twice|again|already|here|everywhere|.{3,}ly|.+-(?:side|wide))$/;

/** Whether a lower-case clause tells the author to do something. */
export function hasInstruction(clause: string): boolean {
  const parts = clause.split(", ").map((part): string[] => part.match(/[\p{L}\p{N}][\p{L}\p{N}'./-]*/gu) ?? []);
  const [main = [], ...others] = parts.filter((words) => !words.every((word) => LEAD_INS.has(word)));
  // After a comma a word may be an item of a list ("covers parse, format, merge"), so more is asked of it there.
  const opensClause = ([first = "", second]: readonly string[]) =>
    /^(?:just|please|now|then)$/.test(first) ||
    (others.length === 1 &&
      second !== undefined &&
      (PLAIN_VERBS.has(first) || /^(?:once|when|after|before)$/.test(main[0] ?? "")));
  const isList = others.length > 1 && main.length === 1;
  return [...(isList ? [] : [main]), ...others.filter(opensClause)].some(isInstruction);
}

/** Whether the first word of a text can be a verb, whatever follows it. */
export function opensWithVerb(text: string): boolean {
  const [first = "", second] = text.toLowerCase().match(/[\p{L}-]+/gu) ?? [];
  return second !== "of" && isListedVerb(first);
}

function isInstruction(words: readonly string[]): boolean {
  const [opener = "", ...rest] = words.slice(
    Math.max(
      0,
      words.findIndex((word) => !LEAD_INS.has(word)),
    ),
  );
  const [next = "", third = ""] = rest;
  if (opener === "don't" || (opener === "do" && /^not(?:hing)?$/.test(next))) return rest.includes("forget");
  if (next === "of" || AUXILIARIES.has(next)) return false;
  // Advice to the reader, not to the author.
  if (/^(?:use (?:with|only|for|in|as|at|when|this|it)|compare with)$/.test(`${opener} ${next}`)) return false;

  // "Buy or build a parser."
  if (next === "or" && isListedVerb(third) && OBJECT_OPENERS.has(rest[2] ?? "") && mayBeVerb(opener)) {
    return isInstruction(rest.slice(1));
  }

  const verb = NOUNS_WITH_PREFIX.has(opener) ? opener : opener.replace(VERB_PREFIX, "");
  if (isPlainVerb(opener) || (isPlainVerb(verb) && next !== "" && !isStatement(verb, rest))) {
    const isNoun =
      mainClause(rest).some((word) => AUXILIARIES.has(word)) || (isStating(next) && OBJECT_OPENERS.has(third));
    return OBJECT_OPENERS.has(next) || !isNoun;
  }
  // "Rate limit the endpoint."
  if (AMBIGUOUS_VERBS.has(`${opener}-${next}`) && OBJECT_OPENERS.has(third)) return true;
  if (AMBIGUOUS_VERBS.has(opener) || AMBIGUOUS_VERBS.has(verb)) {
    return next !== "" && (OBJECT_OPENERS.has(next) || !isStatement(opener, rest));
  }
  // Any other word that takes an object and is not inflected is a verb that the lists lack.
  if (/^(?:the|it|this|them|these)$/.test(next)) return mayBeVerb(opener);
  // These also start the subject of "Worst-case a call takes a second".
  const isSubject = mainClause(rest).some(
    (word, index) => AUXILIARIES.has(word) || (isStating(word) && index + 1 < rest.length),
  );
  return /^(?:an?|its|their|our|those)$/.test(next) && third !== "" && mayBeVerb(opener) && !isSubject;
}

function mayBeVerb(word: string): boolean {
  return /^[a-z-]{3,}$/.test(word) && !/(?:[^s]s|ed|ing|ly|en)$/.test(word) && !NON_VERBS.has(word);
}

function isListedVerb(word: string): boolean {
  return isPlainVerb(word) || AMBIGUOUS_VERBS.has(word);
}

function isPlainVerb(word: string): boolean {
  return (
    PLAIN_VERBS.has(word) || (/^\p{L}{3,}(?:i[sz]e|ify)$/u.test(word) && !/(?:wise|cise|mise|prise|size)$/.test(word))
  );
}

function mainClause(words: readonly string[]): readonly string[] {
  const end = words.findIndex((word) => CLAUSE_ENDS.has(word));
  return end < 0 ? words : words.slice(0, end);
}

/** Whether a word is a verb's -s form. */
function isStating(word: string): boolean {
  const bases = word.endsWith("s") ? [word.slice(0, -1), word.slice(0, -2), `${word.slice(0, -3)}y`] : [];
  return bases.some((base) => STATING_VERBS.has(base) || isPlainVerb(base));
}

/**
 * Whether anything after an ambiguous opener suggests that it is a noun. Doubt counts, as a false alarm is the worse
 * mistake.
 */
function isStatement(opener: string, rest: readonly string[]): boolean {
  const words = mainClause(rest);
  const [first = ""] = words;
  const isAlsoState = /^(?:complete|correct|clean|clear|secure|free|set|read|split|run)$/.test(opener);
  if (isAlsoState && /^(?:and|by|for|from|in|on|under|per|enough|)$/.test(first)) return true;
  if (PROPERTIES.has(first) && (rest.length > 1 || first === "order")) return true;

  return words.some((word, index) => {
    const before = words[index - 1] ?? "";
    const after = rest[index + 1];
    if (AUXILIARIES.has(word)) return true;
    if (OBJECT_OPENERS.has(before) || PREPOSITIONS.has(before) || before === "of") return false;
    const endsPhrase = after === undefined || PREPOSITIONS.has(after) || CLAUSE_ENDS.has(after) || ADVERB.test(after);
    // Before a noun, as in "Handle nested arrays", a participle is only an adjective.
    if (VERDICTS.has(word) || PARTICIPLE.test(word)) return endsPhrase || index > 0;
    if (before.endsWith("s") && !PREPOSITIONS.has(word) && /^(?:the|an?)$/.test(after ?? "")) return true;
    if (isStating(word)) return after !== undefined || (index > 0 && !ALSO_PLURALS.has(word));
    if (after === undefined && /^(?:only|safe|.{3,}(?:able|ible))$/.test(word)) {
      return !/^(?:variable|table|observable|iterable)$/.test(word);
    }
    const takesObject =
      word.endsWith("s") && /^(?:the|a|an|all|every|each|\d.*|.{3,}ly)$/.test(after ?? "") && index > 0;
    return takesObject || (STATING_VERBS.has(word) && before.endsWith("s"));
  });
}

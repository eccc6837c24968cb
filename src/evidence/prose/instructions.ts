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
const WORD = /[\p{L}\p{N}][\p{L}\p{N}'./-]*/gu;
/** Openings that advise the reader, as "Use with care" does, and ask nothing of the author. */
const ADVICE = /^(?:use (?:with|only|for|in|as|at|when|this|it)|compare with)$/;
/** Verbs that are also states, as in "Complete for now" or "Set by the server". */
const ALSO_STATE = /^(?:complete|correct|clean|clear|secure|free|set|read|split|run)$/;
const AFTER_STATE = /^(?:and|by|for|from|in|on|under|per|enough)$/;

/** Whether a lower-case clause tells the author to do something. */
export function hasInstruction(clause: string): boolean {
  const parts = clause.split(", ").map((part): string[] => part.match(WORD) ?? []);
  const [main = [], ...others] = parts.filter((words) => !words.every((word) => LEAD_INS.has(word)));
  // "Parse, format, merge"
  const isList = main.length === 1 && others.length > 1;
  if (!isList && isInstruction(main)) return true;
  return others.some((words) => opensClause(words, main, others.length) && isInstruction(words));
}

/** Whether the words after a comma are a clause, and not an item of a list such as "covers parse, format, merge". */
function opensClause([first = "", second]: readonly string[], main: readonly string[], commas: number): boolean {
  if (/^(?:just|please|now|then)$/.test(first)) return true;
  if (commas > 1 || second === undefined) return false;
  // "Once it is merged, drop this"
  const followsCondition = /^(?:once|when|after|before)$/.test(main[0] ?? "");
  return PLAIN_VERBS.has(first) || followsCondition;
}

/** Whether the first word of a text can be a verb, whatever follows it. */
export function opensWithVerb(text: string): boolean {
  const [first = "", second] = text.toLowerCase().match(/[\p{L}-]+/gu) ?? [];
  return second !== "of" && isListedVerb(first);
}

/** Whether some words open with a verb in the imperative, after any word such as "please". */
function isInstruction(words: readonly string[]): boolean {
  const firstOwnWord = words.findIndex((word) => !LEAD_INS.has(word));
  const [opener = "", ...rest] = words.slice(Math.max(0, firstOwnWord));
  const [second = "", third = "", fourth = ""] = rest;

  // "Do not cache" asks for nothing, and "Don't forget the cache" does.
  const isNegative = opener === "don't" || (opener === "do" && /^not(?:hing)?$/.test(second));
  if (isNegative) return rest.includes("forget");
  // "List of parsers", or "Cache is shared"
  if (second === "of" || AUXILIARIES.has(second)) return false;
  if (ADVICE.test(`${opener} ${second}`)) return false;
  // "Buy or build a parser"
  const isChoiceOfVerbs = second === "or" && isListedVerb(third) && OBJECT_OPENERS.has(fourth) && mayBeVerb(opener);
  if (isChoiceOfVerbs) return isInstruction(rest.slice(1));

  // "Re-check" is "check".
  const verb = NOUNS_WITH_PREFIX.has(opener) ? opener : opener.replace(VERB_PREFIX, "");
  if (isPlainVerb(opener)) return followsPlainVerb(rest);
  if (isPlainVerb(verb) && rest.length > 0 && !isStatement(verb, rest)) return followsPlainVerb(rest);
  // "Rate limit the endpoint"
  if (AMBIGUOUS_VERBS.has(`${opener}-${second}`) && OBJECT_OPENERS.has(third)) return true;
  if (AMBIGUOUS_VERBS.has(opener) || AMBIGUOUS_VERBS.has(verb)) {
    if (rest.length === 0) return false;
    return OBJECT_OPENERS.has(second) || !isStatement(opener, rest);
  }
  // Any other word that takes an object and is not inflected is a verb that the lists lack.
  return mayBeVerb(opener) && opensWithObject(rest);
}

/** Whether the words after a plain verb let it be one. They do not in "Remove button is hidden". */
function followsPlainVerb(rest: readonly string[]): boolean {
  const [first = "", second = ""] = rest;
  if (OBJECT_OPENERS.has(first)) return true;
  if (mainClause(rest).some((word) => AUXILIARIES.has(word))) return false;
  // "Remove takes a key"
  return !(isStating(first) && OBJECT_OPENERS.has(second));
}

/** Whether some words are the object of the word before them. */
function opensWithObject(words: readonly string[]): boolean {
  const [first = "", second] = words;
  if (/^(?:the|it|this|them|these)$/.test(first)) return true;
  if (!/^(?:an?|its|their|our|those)$/.test(first) || second === undefined) return false;
  // In "Worst-case a call takes a second", they are the subject of a verb of their own.
  const isVerbAt = (word: string, index: number) =>
    AUXILIARIES.has(word) || (isStating(word) && index + 1 < words.length);
  return !mainClause(words).some(isVerbAt);
}

/** Whether a word that no list has could be a verb in its plain form. */
function mayBeVerb(word: string): boolean {
  const isInflected = /(?:[^s]s|ed|ing|ly|en)$/.test(word);
  return /^[a-z-]{3,}$/.test(word) && !isInflected && !NON_VERBS.has(word);
}

function isListedVerb(word: string): boolean {
  return isPlainVerb(word) || AMBIGUOUS_VERBS.has(word);
}

/** Whether a word is a verb and hardly ever a noun. */
function isPlainVerb(word: string): boolean {
  if (PLAIN_VERBS.has(word)) return true;
  // "Memoize" and "simplify", but not "otherwise" or "promise"
  const hasVerbEnding = /^\p{L}{3,}(?:i[sz]e|ify)$/u.test(word);
  return hasVerbEnding && !/(?:wise|cise|mise|prise|size)$/.test(word);
}

/** The words before one such as "because" or "if". */
function mainClause(words: readonly string[]): readonly string[] {
  const end = words.findIndex((word) => CLAUSE_ENDS.has(word));
  return end < 0 ? words : words.slice(0, end);
}

/** Whether a word is a verb's -s form, such as "takes", "matches" or "applies". */
function isStating(word: string): boolean {
  if (!word.endsWith("s")) return false;
  const bases = [word.slice(0, -1), word.slice(0, -2), `${word.slice(0, -3)}y`];
  return bases.some((base) => STATING_VERBS.has(base) || isPlainVerb(base));
}

/**
 * Whether anything after an ambiguous opener suggests that it is a noun. Doubt counts, as a false alarm is the worse
 * mistake.
 */
function isStatement(opener: string, rest: readonly string[]): boolean {
  const clause = mainClause(rest);
  const [first = ""] = clause;
  if (ALSO_STATE.test(opener) && (first === "" || AFTER_STATE.test(first))) return true;
  // "Cache size in bytes", or "Sort order"
  if (PROPERTIES.has(first) && (rest.length > 1 || first === "order")) return true;
  return clause.some((word, index) => isPredicate(word, clause[index - 1], rest[index + 1]));
}

/** Whether a word says something of the opener, given its neighbours. `before` is absent directly after the opener. */
function isPredicate(word: string, before: string | undefined, after: string | undefined): boolean {
  if (AUXILIARIES.has(word)) return true;
  const isFirst = before === undefined;
  const isLast = after === undefined;
  // A word after "the" or "with" is a noun.
  if (!isFirst && (OBJECT_OPENERS.has(before) || PREPOSITIONS.has(before) || before === "of")) return false;
  // "Cache shared by all" is a statement. In "Handle nested arrays", the participle is only an adjective.
  if (VERDICTS.has(word) || PARTICIPLE.test(word)) return !isFirst || endsPhrase(after);
  // "Cache keys include the host"
  const followsPlural = before?.endsWith("s") === true;
  if (followsPlural && !PREPOSITIONS.has(word) && /^(?:the|an?)$/.test(after ?? "")) return true;
  // "Cache expires daily"
  if (isStating(word)) return !isLast || (!isFirst && !ALSO_PLURALS.has(word));
  // "Cache configurable"
  const isAdjective = /^(?:only|safe|.{3,}(?:able|ible))$/.test(word);
  if (isLast && isAdjective) return !/^(?:variable|table|observable|iterable)$/.test(word);
  // "Cache layer wraps every call"
  const isBeforeObject = /^(?:the|a|an|all|every|each|\d.*|.{3,}ly)$/.test(after ?? "");
  if (!isFirst && word.endsWith("s") && isBeforeObject) return true;
  return followsPlural && STATING_VERBS.has(word);
}

/** Whether a phrase ends before a word, or before the end of the text. */
function endsPhrase(next: string | undefined): boolean {
  return next === undefined || PREPOSITIONS.has(next) || CLAUSE_ENDS.has(next) || ADVERB.test(next);
}

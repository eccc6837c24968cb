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
const VERB_OR_STATE = /^(?:complete|correct|clean|clear|secure|free|set|read|split|run)$/;
const WORD_AFTER_STATE = /^(?:and|by|for|from|in|on|under|per|enough)$/;

/** Whether a lower-case clause tells the author to do something. */
export function hasInstruction(clause: string): boolean {
  const parts = clause.split(", ").map((part): string[] => part.match(WORD) ?? []);
  // A part that is only a lead-in, such as "also" or "please", is dropped.
  const [main = [], ...others] = parts.filter((words) => !words.every((word) => LEAD_INS.has(word)));
  // "Parse, format, merge" lists things, and asks for none of them.
  const isList = main.length === 1 && others.length > 1;
  if (!isList && isInstruction(main)) return true;
  return others.some((words) => opensClause(words, main, others.length) && isInstruction(words));
}

/**
 * Whether the words after a comma are a clause, and not an item of a list such as "covers parse, format, merge". `main`
 * is the words before the first comma, and `commas` counts those of the whole sentence.
 */
function opensClause([first = "", second]: readonly string[], main: readonly string[], commas: number): boolean {
  if (/^(?:just|please|now|then)$/.test(first)) return true;
  // Several commas, or a single word, suggest a list.
  if (commas > 1 || second === undefined) return false;
  // A clause follows a condition, as in "Once it is merged, drop this".
  const followsCondition = /^(?:once|when|after|before)$/.test(main[0] ?? "");
  return PLAIN_VERBS.has(first) || followsCondition;
}

/** Whether the first word of a text is listed as a verb, and is not followed by "of". */
export function opensWithVerb(text: string): boolean {
  const [first = "", second] = text.toLowerCase().match(/[\p{L}-]+/gu) ?? [];
  // In "List of parsers" it is a noun.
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
  // The opener is a noun in "List of parsers" and in "Cache is shared".
  if (second === "of" || AUXILIARIES.has(second)) return false;
  // "Use with care" advises the reader, and asks nothing of the author.
  if (ADVICE.test(`${opener} ${second}`)) return false;
  // "Buy or build a parser" is judged as "build a parser".
  const isChoiceOfVerbs = second === "or" && isListedVerb(third) && OBJECT_OPENERS.has(fourth) && mayBeVerb(opener);
  if (isChoiceOfVerbs) return isInstruction(rest.slice(1));
  return isImperative(opener, rest);
}

/**
 * Whether the first word of a clause is a verb in the imperative. The more often that word is a noun, the more the
 * words after it have to show.
 */
function isImperative(opener: string, rest: readonly string[]): boolean {
  const [second = "", third = ""] = rest;
  // A plain verb, such as "remove", is hardly ever a noun.
  if (isPlainVerb(opener)) return mayFollowImperative(rest);
  // Without its prefix, "auto-detect" is a plain verb too, unless the words after it make it a noun.
  const verb = NOUNS_WITH_PREFIX.has(opener) ? opener : opener.replace(VERB_PREFIX, "");
  const isPrefixedVerb = isPlainVerb(verb) && rest.length > 0 && !isStatement(verb, rest);
  if (isPrefixedVerb) return mayFollowImperative(rest);
  // The verb is two words in "Rate limit the endpoint".
  if (AMBIGUOUS_VERBS.has(`${opener}-${second}`) && OBJECT_OPENERS.has(third)) return true;
  // An ambiguous verb is a noun as well: "Sort the list", but "Sort order is stable".
  if (AMBIGUOUS_VERBS.has(opener) || AMBIGUOUS_VERBS.has(verb)) {
    if (rest.length === 0) return false;
    return OBJECT_OPENERS.has(second) || !isStatement(opener, rest);
  }
  // Any other word that takes an object and is not inflected is a verb that the lists lack.
  return mayBeVerb(opener) && opensWithObject(rest);
}

/** Whether the words after a verb such as "remove" let it be an order. They do not in "Remove button is hidden". */
function mayFollowImperative(rest: readonly string[]): boolean {
  const [first = "", second = ""] = rest;
  if (OBJECT_OPENERS.has(first)) return true;
  if (mainClause(rest).some((word) => AUXILIARIES.has(word))) return false;
  // In "Remove takes a key", "Remove" is the subject of another verb, which has an object of its own.
  return !(isThirdPersonVerb(first) && OBJECT_OPENERS.has(second));
}

/**
 * Whether some words start with an object, such as "the cache" or "a retry", so that the word before them is a verb.
 */
function opensWithObject(words: readonly string[]): boolean {
  const [first = "", second] = words;
  const surelyOpensObject = /^(?:the|it|this|them|these)$/.test(first);
  if (surelyOpensObject) return true;
  const mayOpenObject = /^(?:an?|its|their|our|those)$/.test(first) && second !== undefined;
  if (!mayOpenObject) return false;
  // In "Worst-case a call takes a second", "a call" is no object, but the subject of a verb of its own.
  const lastIndex = words.length - 1;
  // A last word that ends in -s may be a plural, so it does not count as that verb.
  const isVerbAt = (word: string, index: number) =>
    AUXILIARIES.has(word) || (isThirdPersonVerb(word) && index < lastIndex);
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
function isThirdPersonVerb(word: string): boolean {
  if (!word.endsWith("s")) return false;
  // The word without "s", without "es", and with "y" for "ies".
  const bases = [word.slice(0, -1), word.slice(0, -2), `${word.slice(0, -3)}y`];
  return bases.some((base) => STATING_VERBS.has(base) || isPlainVerb(base));
}

/**
 * Whether a sentence that opens with a word such as "cache", which is both verb and noun, states a fact and gives no
 * order. In doubt it counts as a statement, as a false alarm is the worse mistake.
 */
function isStatement(opener: string, rest: readonly string[]): boolean {
  const clause = mainClause(rest);
  const [first = ""] = clause;
  // The opener is a state in "Complete for now" and in "Set by the server".
  if (VERB_OR_STATE.test(opener) && (first === "" || WORD_AFTER_STATE.test(first))) return true;
  // The opener is part of a noun in "Cache size in bytes" and in "Sort order".
  if (PROPERTIES.has(first) && (rest.length > 1 || first === "order")) return true;
  return clause.some((word, index) => {
    const before = clause[index - 1];
    const after = rest[index + 1];
    return before === undefined ? isSecondWordPredicate(word, after) : isLaterWordPredicate(word, before, after);
  });
}

/**
 * Whether the second word of a sentence says something about the first, and so makes that a noun, as "expires" does in
 * "Cache expires daily". `after` is the third word.
 */
function isSecondWordPredicate(word: string, after: string | undefined): boolean {
  if (AUXILIARIES.has(word)) return true;
  // "Cache shared by all" is a statement. In "Handle nested arrays", the participle is only an adjective.
  if (isVerdictOrParticiple(word)) return endsPhrase(after);
  const isLast = after === undefined;
  // An -s form at the end may be a plural, as in "Cache matches".
  if (isThirdPersonVerb(word)) return !isLast;
  // "Cache configurable"
  return isLast && isAdjective(word);
}

/**
 * Whether a word after the second says something about the start of its sentence, and so makes that a noun, as "expire"
 * does in "Cache entries expire". `before` and `after` are its neighbours.
 */
function isLaterWordPredicate(word: string, before: string, after: string | undefined): boolean {
  if (AUXILIARIES.has(word)) return true;
  // A word after "the" or "with" is a noun.
  if (OBJECT_OPENERS.has(before) || PREPOSITIONS.has(before) || before === "of") return false;
  // "Cache layer approved"
  if (isVerdictOrParticiple(word)) return true;
  // A word between a plural and an article is a verb, as in "Cache keys include the host".
  const followsPlural = before.endsWith("s");
  if (followsPlural && !PREPOSITIONS.has(word) && /^(?:the|an?)$/.test(after ?? "")) return true;

  const isLast = after === undefined;
  if (isThirdPersonVerb(word)) {
    // "Fix flaky test runs"
    const mayBePlural = isLast && ALSO_PLURALS.has(word);
    return !mayBePlural;
  }
  // "Cache layer configurable"
  if (isLast && isAdjective(word)) return true;
  // An unlisted word in -s is a verb if an object follows, as in "Cache layer wraps every call".
  const isBeforeObject = /^(?:the|a|an|all|every|each|\d.*|.{3,}ly)$/.test(after ?? "");
  if (word.endsWith("s") && isBeforeObject) return true;
  // A listed verb follows its plural subject, as in "Cache entries expire".
  return followsPlural && STATING_VERBS.has(word);
}

/** Whether a word is like "done", "approved" or "shared". */
function isVerdictOrParticiple(word: string): boolean {
  return VERDICTS.has(word) || PARTICIPLE.test(word);
}

/** Whether a word is an adjective such as "safe" or "configurable". A few nouns only look like one. */
function isAdjective(word: string): boolean {
  const looksLikeOne = /^(?:only|safe|.{3,}(?:able|ible))$/.test(word);
  return looksLikeOne && !/^(?:variable|table|observable|iterable)$/.test(word);
}

/** Whether a phrase is over, given its next word: there is none, or it is like "by", "because" or "daily". */
function endsPhrase(next: string | undefined): boolean {
  return next === undefined || PREPOSITIONS.has(next) || CLAUSE_ENDS.has(next) || ADVERB.test(next);
}

import {
  AMBIGUOUS_VERBS,
  AUXILIARIES,
  CLAUSE_ENDS,
  LEAD_INS,
  NON_VERBS,
  OBJECT_OPENERS,
  PLAIN_VERBS,
  STATING_VERBS,
  VERDICTS,
} from "./lexicon.js";

// No real sentence is this long, and the cut keeps every pattern below linear in the length of the text.
const LONGEST_CLAUSE = 400;

const WORK =
  "(?:tests?|testing|coverage|docs?|documentation|examples?|validation|error handling|handling|support|caching|logging|retries|retry logic|timeouts?|types|typings|benchmarks?|review|pagination|clean-?up|translations?)";

/** A clause that says this is settled, whatever else it says. */
const SETTLED =
  /\b(?:by design|on purpose|intentional(?:ly)?|deliberate(?:ly)?|out of scope|used to|no longer|any ?more)\b/;

/** Phrases that use the words of pending work to deny it, or to speak of callers and run time. They are cut before matching. */
const HARMLESS = new RegExp(
  [
    String.raw`\b(?:no|nothing|none|never|neither)\b.{0,60}?\b(?:needed|required|necessary|missing|pending|remain(?:s|ing)?|outstanding|planned|left|needs?|should|could|to (?:do|add|fix|change))\b.*`,
    String.raw`(?:\bnot|n't|\bwithout(?: the)?) (?:be )?need(?:s|ed|ing)?\b.*|\bneeds? no(?:thing|t)?\b.*`,
    String.raw`\b(?:if|when|whenever|unless|where|as|even)\b.{0,40}?\b(?:needed|needs?|missing|incomplete|pending|should|broken|yet)\b`,
    String.raw`\b(?:callers?|users?|consumers?|clients?|subclasses|implementers?|implementations|readers?|you) (?:\w+ )?(?:should|needs?|must|could|might|may)\b.*`,
    String.raw`\bshould(?: not|n't| never) (?:ever )?(?:happen|occur|change|need|be (?:called|changed|modified|edited|used|removed|touched))\b.*`,
    String.raw`\b(?:all|everything|what) (?:that |it |we )?(?:is |was )?(?:needed|needs?)\b`,
    String.raw`\bneeds? (?:node|typescript|es\d|at least|root|admin)\b.*`,
    String.raw`\b(?:\d\S*|or|and) later\b`,
  ].join("|"),
  "g",
);

const PENDING = new RegExp(
  [
    // A need or an obligation.
    String.raw`\bneeds?\b|\bneeded$|\b(?:is|are|still) needed\b(?! (?:by|for|to|because))|\bshould(?:n't)?\b|\bought to\b|\b(?:we|i|still) (?:must|ha(?:ve|s) to)\b|^(?:must|have to|has to) (?!be\b|not\b|never\b|stay\b|match\b|remain\b|run\b)`,
    String.raw`\b(?:must|has to|have to) be (?:re\w{3,}(?:ed|en)|fixed|improved|added|tested|documented|finished)\b|\brequires? (?:more|further|some|a (?:rewrite|refactor|review))\b`,
    // A doubt or a wish.
    String.raw`\b(?:perhaps|maybe|ideally|hopefully|preferably|wish)\b|\b(?:could|might)\b(?! not\b)|\bmay (?:want|need)\b|\bcan be (?:improved|optimi[sz]ed|simplified|faster|better|made)\b`,
    String.raw`(?:\bwould|'d) (?:be (?:nice|good|great|better|useful|helpful|cleaner|faster|handy|worth)|like|love|prefer|benefit|help)\b|\bnice to have\b|\bworth \w+ing\b|\broom for\b|^let's\b`,
    String.raw`(?:^|\b(?:we|i) )(?:want|plan|planning|hope|intend|going) to\b|(?:^|\b(?:we|i) ?)(?:will|'ll) (?:add|fix|write|do|revisit|refactor|implement|remove)\b|\bwill be (?:added|fixed|implemented|rewritten|replaced)\b`,
    // Work put off.
    String.raw`\bnot yet\b|\byet to\b|(?:\bnot?|n't)\b.*\byet\b|\bfor (?:now|the (?:moment|time being))\b|\b(?:eventually|some ?day|one day|at some point)\b(?! consistent)|\blater(?: on)?$|\bin (?:the |a )?(?:future|follow-?up|next (?:release|version|sprint))\b`,
    String.raw`\b(?:left|remains?|remaining|still|more|work) to (?:do|be|add|write|fix|come|implement)\b|\bto be (?:done|added|written|implemented|fixed|decided|determined|tested|documented|reviewed)\b|\b(?:tbd|wip|coming soon|in progress)\b|^(?:to do|remaining|outstanding)\b`,
    String.raw`^(?:pending|awaiting|waiting (?:for|on)|blocked (?:by|on))\b|\b(?:is|are|still) (?:pending|outstanding)\b|\bpending$|\b(?:almost|nearly|mostly|partly|partially|half) (?:done|complete|finished|implemented|tested|documented|there)\b`,
    // A stated lack.
    String.raw`^(?:still |only |just )?missing\b(?!.*\b(?:is|are|default|throw|return|fall|count|become|yield|cause)s?\b)|\b(?:is|are|still|'s) missing\b|\bmissing$|\black(?:s|ing)\b`,
    String.raw`(?:^|\b(?:has|have|is|are|there's|still) )no (?:\w+ )?${WORK}(?: (?:for|of|on|in|around|here|at all)\b|$)`,
    String.raw`(?:^|\b(?:is|are|still|remains?|currently|largely|mostly) )(?:untested|undocumented|unimplemented|unfinished|unhandled|incomplete|outdated|out of date|broken|flaky|buggy|hacky|too slow)\b(?!.*\b(?:is|are)\b)|\b(?:untested|undocumented|unimplemented|unfinished|unhandled|incomplete)$`,
    String.raw`(?:\bnot|n't) (?:been |fully |properly |well )?(?:implemented|tested|covered|handled|documented|finished|done|validated|reviewed|written|complete|ready)\b`,
    String.raw`\b(?:does|do)(?: not|n't) (?:handle|cover|support|work|validate|test|account)\b|\bstill (?:fails|leaks|crashes|breaks|slow|hard-?coded|no|not|doesn't|does not|has (?:a )?bugs?)\b|\bonly (?:\w+ ){0,2}happy path\b|\bhappy path only\b`,
    String.raw`\btemporary (?:fix|hack|workaround|solution|implementation)\b|^temporary$|\bquick (?:hack|and dirty)\b|^known (?:bug|issue)\b`,
  ].join("|"),
);

/** Whether English text names work still to do, as opposed to remarking on work done. It errs on the side of a remark. */
export function namesPendingWork(text: string): boolean {
  return sentencesOf(text).some((sentence) =>
    sentence.split(/\s(?:but|though|although|however|except)\s/).some((part) => {
      const clause = part.slice(0, LONGEST_CLAUSE).replace(/[\s,]+$/, "");
      return !SETTLED.test(clause) && (PENDING.test(clause.replace(HARMLESS, " ").trim()) || hasInstruction(clause));
    }),
  );
}

function sentencesOf(text: string): string[] {
  return text
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/`[^`\n]{0,200}`|"[^"\n]{0,200}"|“[^”\n]{0,200}”|\bhttps?:\S+/g, "x")
    .replace(/\b(?:e\.g|i\.e|etc|vs|cf)\./g, "x")
    .replace(/^[^\S\n]*(?:[-*+]|\d{1,3}[.)])[^\S\n]+(?:\[ \] )?|^[^\S\n]*$/gm, ". ")
    .replace(/\s+/g, " ")
    .split(/[.!?;:](?: |$)| [-–—] |—|[()]/)
    .map((sentence) => sentence.trim());
}

function hasInstruction(clause: string): boolean {
  const [main = "", ...others] = clause
    .split(", ")
    .map((part) => part.match(/[\p{L}\p{N}][\p{L}\p{N}'./-]*/gu)?.join(" ") ?? "");
  // After a comma a bare word may be an item of a list ("covers parse, format, merge"), so more is asked of it there.
  const follows = (part: string) =>
    /^(?:just|please|now|then) /.test(part) ||
    (others.length === 1 &&
      part.includes(" ") &&
      (PLAIN_VERBS.has(part.split(" ")[0] ?? "") || /^(?:once|when|after|before) /.test(main)));
  const isList = others.length > 1 && !main.includes(" ");
  return [...(isList ? [] : [main]), ...others.filter(follows)].some((part) => isInstruction(part.split(" ")));
}

function isInstruction(words: readonly string[]): boolean {
  const [verb = "", ...rest] = words.slice(
    Math.max(
      0,
      words.findIndex((word) => !LEAD_INS.has(word)),
    ),
  );
  const [next = ""] = rest;
  if (verb === "don't" || (verb === "do" && next === "not")) return rest.includes("forget");
  if (next === "of" || AUXILIARIES.has(next)) return false;
  // Advice to the reader, not to the author.
  if (verb === "use" && /^(?:with|only|for|in|as|at|when|this|it)$/.test(next)) return false;

  if (
    PLAIN_VERBS.has(verb) ||
    (/^\p{L}{3,}(?:i[sz]e|ify)$/u.test(verb) && !/(?:wise|cise|mise|prise|size)$/.test(verb))
  ) {
    return (
      OBJECT_OPENERS.has(next) ||
      !mainClause(rest).some(
        (word, index) =>
          AUXILIARIES.has(word) ||
          (index === 0 && isStating(word) && rest.length > 1 && OBJECT_OPENERS.has(rest[1] ?? "")),
      )
    );
  }
  if (AMBIGUOUS_VERBS.has(verb)) return next !== "" && (OBJECT_OPENERS.has(next) || !isStatement(verb, rest));
  // Any other word that takes an object and is not inflected is a verb that the lists lack.
  return (
    /^(?:the|it|this|them|these)$/.test(next) &&
    !NON_VERBS.has(verb) &&
    /^[a-z-]{3,}$/.test(verb) &&
    !/(?:[^s]s|ed|ing|ly|en)$/.test(verb)
  );
}

function mainClause(words: readonly string[]): readonly string[] {
  const end = words.findIndex((word) => CLAUSE_ENDS.has(word));
  return end < 0 ? words : words.slice(0, end);
}

function isStating(word: string): boolean {
  return (
    word.endsWith("s") &&
    [word.slice(0, -1), word.slice(0, -2), `${word.slice(0, -3)}y`].some((base) => STATING_VERBS.has(base))
  );
}

/** Whether the words after an ambiguous opener hold the sentence's real verb or verdict, which makes the opener a noun. */
function isStatement(opener: string, rest: readonly string[]): boolean {
  const words = mainClause(rest);
  if (
    /^(?:complete|correct|clean|clear|secure|free|set|read|split|run)$/.test(opener) &&
    /^(?:and|by|for|from|in|on|under|per|enough|)$/.test(words[0] ?? "")
  )
    return true;
  return words.some((word, index) => {
    const before = words[index - 1] ?? "";
    const after = words[index + 1];
    if (AUXILIARIES.has(word)) return true;
    if (OBJECT_OPENERS.has(before) || /^(?:for|of|in|on|with|and)$/.test(before)) return false;
    if (VERDICTS.has(word))
      return after === undefined || /^(?:by|in|on|at|against|with|for|and|under|across)$/.test(after);
    if (isStating(word)) return rest.length > 1;
    const takesObject = word.endsWith("s") && index > 0 && /^(?:the|a|an|all|every|each)$/.test(after ?? "");
    return takesObject || (STATING_VERBS.has(word) && before.endsWith("s")) || (word.endsWith("ed") && after === "by");
  });
}

import { hasInstruction } from "./instructions.js";

// No real sentence is this long, and the cut keeps every pattern below linear in the length of the text.
const LONGEST_CLAUSE = 400;

const WORK =
  "(?:tests?|testing|coverage|docs?|documentation|examples?|validation|error handling|handling|support|caching|logging|retries|retry logic|timeouts?|types|typings|benchmarks?|review|pagination|clean-?up|translations?)";

/** A clause that says this is settled, whatever else it says. */
const SETTLED =
  /\b(?:by design|on purpose|intentional(?:ly)?|deliberate(?:ly)?|out of scope|used to|no longer|any ?more)\b/;

/**
 * Phrases that use the words of pending work to deny it, or to speak of callers and run time. They are cut before
 * matching.
 */
const HARMLESS = new RegExp(
  [
    String.raw`\b(?:no|nothing|none|never|neither)\b.{0,60}?\b(?:needed|required|necessary|missing|pending|remain(?:s|ing)?|outstanding|planned|left|needs?|should|could|to (?:do|add|fix|change))\b.*`,
    String.raw`(?:\bnot|n't|\bwithout(?: the)?) (?:be )?(?:need(?:s|ed|ing)?|required)\b.*|\bneeds? no(?:thing|t)?\b.*`,
    String.raw`\b(?:if|when|whenever|unless|where|as|even)\b.{0,40}?\b(?:needed|needs?|missing|incomplete|pending|should|broken|yet)\b`,
    String.raw`\b(?:callers?|users?|consumers?|clients?|subclasses|implementers?|implementations|readers?|you) (?:\w+ )?(?:should|needs?|must|could|might|may)\b.*`,
    String.raw`\bshould(?: not|n't| never) (?:ever )?(?:happen|occur|change|need|be (?:called|changed|modified|edited|used|removed|touched))\b.*`,
    String.raw`\b(?:all|everything|what) (?:that |it |we )?(?:is |was )?(?:needed|needs?)\b`,
    String.raw`\b(?:our|its|their|the|your|\w+'s?) needs\b`,
    String.raw`\bneeds? (?:node|typescript|es\d|at least|root|admin)\b.*`,
    String.raw`\b(?:\d\S*|or|and) later\b`,
  ].join("|"),
  "g",
);

const PENDING = new RegExp(
  [
    // A need or an obligation.
    String.raw`\bneeds?\b|\b(?:needed|(?<!\bis |\bare )required)$|\b(?:is|are|still) needed\b(?! (?:by|for|to|because))|\bshould(?:n't)?\b|\bought to\b|\b(?:we|i|still) (?:must|ha(?:ve|s) to)\b|^(?:must|have to|has to) (?!be\b|not\b|never\b|stay\b|match\b|remain\b|run\b)`,
    String.raw`\b(?:must|has to|have to) be (?:re\w{3,}(?:ed|en)|fixed|improved|added|tested|documented|finished)\b|\brequires? (?:more|further|some|refactoring|rework|clean-?up|a (?:rewrite|refactor|review))\b`,
    // A doubt or a wish.
    String.raw`\b(?:perhaps|maybe|ideally|hopefully|preferably|wish)\b|\b(?:could|might)\b(?! not\b)|\bmay (?:want|need)\b|\bcan be (?:improved|optimi[sz]ed|simplified|faster|better|made)\b`,
    String.raw`(?:\bwould|'d) (?:be (?:nice|good|great|better|useful|helpful|cleaner|faster|handy|worth)|like|love|prefer|benefit|help)\b|\bnice to have\b|\bworth \w+ing\b|\broom for\b|^let's\b`,
    String.raw`(?:^|\b(?:we|i) )(?:want|plan|planning|hope|intend|going) to\b|(?:^|\b(?:we|i) ?)(?:will|'ll) (?:add|fix|write|do|revisit|refactor|implement|remove)\b|\bwill be (?:added|fixed|implemented|rewritten|replaced)\b`,
    // Work put off.
    String.raw`\bnot yet\b|\byet to\b|(?:\bnot?|n't)\b.*\byet\b|\bfor (?:now|the (?:moment|time being))\b|\b(?:eventually|some ?day|one day|at some point)\b(?! consistent)|\blater(?: on)?$|\bin (?:the |a )?(?:future|follow-?up|next (?:release|version|sprint))\b`,
    String.raw`\b(?:left|remains?|remaining|still|more|work) to (?:do|be|add|write|fix|come|implement)\b|\bto be (?:done|added|written|implemented|fixed|decided|determined|tested|documented|reviewed)\b|\b(?:tbd|wip|coming soon|in progress)\b|^(?:to do|remaining|outstanding)\b`,
    String.raw`^(?:pending|awaiting|waiting (?:for|on)|blocked (?:by|on))\b|\b(?:is|are|still) (?:pending|outstanding)\b|\bpending$|\b(?:almost|nearly|mostly|partly|partially|half) (?:done|complete|finished|implemented|tested|documented|there)\b`,
    String.raw`\b(?:done|ready|complete|finished),? (?:except|apart from|other than)\b|^(?:only|just) .*\b(?:left|remains?)$|\bwithout ${WORK} so far\b`,
    // A stated lack.
    String.raw`^(?:still |only |just )?missing\b(?!.*\b(?:is|are|default|throw|return|fall|count|become|yield|cause)s?\b)|\b(?:is|are|still|'s) missing\b|\bmissing$|\black(?:s|ing)\b`,
    String.raw`(?:^|\b(?:has|have|is|are|there's|still) )no (?:\w+ )?${WORK}(?: (?:for|of|on|in|around|here|at all)\b|$)`,
    String.raw`(?:^|\b(?:is|are|still|remains?|currently|largely|mostly) )(?:untested|unverified|undocumented|unimplemented|unfinished|unhandled|incomplete|outdated|out of date|broken|flaky|buggy|hacky|too slow)\b(?!.*\b(?:is|are)\b)|\b(?:untested|undocumented|unimplemented|unfinished|unhandled|incomplete)$`,
    String.raw`(?:\bnot|n't) (?:been |fully |properly |well )?(?:implemented|tested|covered|handled|documented|finished|done|validated|reviewed|written|complete|ready)\b`,
    String.raw`\b(?:does|do)(?: not|n't) (?:handle|cover|support|work|validate|test|account)\b|\bstill (?:fails|leaks|crashes|breaks|slow|hard-?coded|no|not|doesn't|does not|has (?:a )?bugs?)\b|\bonly (?:\w+ ){0,2}happy path\b|\bhappy path only\b`,
    String.raw`\btemporary (?:fix|hack|workaround|solution|implementation)\b|^temporary$|\bquick (?:hack|and dirty)\b|^known (?:bug|issue)\b`,
  ].join("|"),
);

/**
 * Whether English text names work still to do, as opposed to remarking on work done. It errs on the side of a remark.
 */
export function namesPendingWork(text: string): boolean {
  return sentencesOf(text).some((sentence) =>
    sentence.split(/\s(?:but|though|although|however)\s/).some((part) => {
      const clause = part.slice(0, LONGEST_CLAUSE).replace(/[\s,]+$/, "");
      return !SETTLED.test(clause) && (PENDING.test(clause.replace(HARMLESS, " ").trim()) || hasInstruction(clause));
    }),
  );
}

function sentencesOf(text: string): string[] {
  return text
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/`[^`\n]{0,200}`|"[^"\n]{0,200}"|“[^”\n]{0,200}”|(?<=\w)\([^()\n]{0,200}\)|\bhttps?:\S+/g, "x")
    .replace(/\b(?:e\.g|i\.e|etc|vs|cf)\./g, "x")
    .replace(/^[^\S\n]*(?:[-*+]|\d{1,3}[.)])[^\S\n]+(?:\[ \] )?|^[^\S\n]*$/gm, ". ")
    .replace(/\s+/g, " ")
    .split(/[.!?;:](?: |$)| [-–—] |—|[()]/)
    .map((sentence) => sentence.trim());
}

import { anyOf, type Wording } from "../code/wording.js";

// Patterns are matched against one clause, in lower case and without its closing punctuation.

const WORK = anyOf(`tests?, testing, coverage, docs?, documentation, examples?, validation, error handling, handling,
  support, caching, logging, retries, retry logic, timeouts?, types, typings, benchmarks?, review, pagination,
  clean-?up, translations?`);
const DONE = anyOf(`implemented, tested, covered, handled, documented, finished, done, validated, reviewed, written,
  complete, ready`);
const UNDONE = anyOf("untested, undocumented, unimplemented, unfinished, unhandled, incomplete");
const FAULTY = anyOf("unverified, outdated, out of date, broken, flaky, buggy, hacky, too slow");
const WANTED =
  anyOf(`needed, required, necessary, missing, pending, remain(?:s|ing)?, outstanding, planned, left, needs?,
  should, could, to (?:do|add|fix|change)`);

/** Ways of asking for work. A description of finished code has these words too, as in "The size that it should have". */
const DEMANDS: readonly Wording[] = [
  // A need or an obligation.
  { name: "needs", pattern: /\bneeds?\b/, catches: "Needs a timeout case.", spares: "Needs no locking." },
  {
    name: "ends in needed",
    pattern: /\b(?:needed|(?<!\bis |\bare )required)$/,
    catches: "More tests needed.",
    spares: "A token is required.",
  },
  {
    name: "is needed",
    pattern: /\b(?:is|are|still) needed\b(?! (?:by|for|to|because))/,
    catches: "A lock is needed here.",
    spares: "The lock is needed for writes.",
  },
  {
    name: "should",
    pattern: /\bshould(?:n't)?\b|\bought to\b/,
    catches: "This should be async.",
    spares: "Callers should hold the lock.",
  },
  {
    name: "we must",
    pattern: /\b(?:we|i|still) (?:must|ha(?:ve|s) to)\b/,
    catches: "We must page this.",
    spares: "Keys have to be strings.",
  },
  {
    name: "opens with must",
    pattern: /^(?:must|have to|has to) (?!be\b|not\b|never\b|stay\b|match\b|remain\b|run\b)/,
    catches: "Must handle EINTR.",
    spares: "Must be called after init.",
  },
  {
    name: "must be mended",
    pattern: /\b(?:must|has to|have to) be (?:re\w{3,}(?:ed|en)|fixed|improved|added|tested|documented|finished)\b/,
    catches: "Has to be rewritten.",
    spares: "Has to be a string.",
  },
  {
    name: "requires more",
    pattern: /\brequires? (?:more|further|some|rework|clean-?up|a (?:rewrite|refactor|review))\b/,
    catches: "Requires more tests.",
    spares: "Requires a POSIX shell.",
  },
  {
    name: "requires a chore",
    pattern: /\brequires? (?:proofread|refactor|rewrit|review|test|document|polish|benchmark|profil)ing$/,
    catches: "Requires proofreading.",
    spares: "Requires locking.",
  },
  // A doubt or a wish.
  {
    name: "perhaps",
    pattern: /\b(?:perhaps|maybe|ideally|hopefully|preferably|wish)\b/,
    catches: "Ideally async.",
    spares: "Ideal for small inputs.",
  },
  {
    name: "could",
    pattern: /\b(?:could|might)\b(?! not\b)|\bmay (?:want|need)\b/,
    catches: "Could be faster.",
    spares: "Could not be simpler.",
  },
  {
    name: "can be better",
    pattern: /\bcan be (?:improved|optimi[sz]ed|simplified|faster|better|made)\b/,
    catches: "Can be simplified.",
    spares: "Can be called twice.",
  },
  {
    name: "would be nice",
    pattern: /(?:\bwould|'d) be (?:nice|good|great|better|useful|helpful|cleaner|faster|handy|worth)\b/,
    catches: "Streaming would be nice.",
    spares: "A map would be slower.",
  },
  {
    name: "would like",
    pattern: /(?:\bwould|'d) (?:like|love|prefer|benefit|help)\b/,
    catches: "We'd like globs.",
    spares: "A cache would leak.",
  },
  {
    name: "nice to have",
    pattern: /\bnice to have\b|\bworth \w+ing\b|\broom for\b|^let's\b/,
    catches: "Worth caching.",
    spares: "Worth the memory.",
  },
  {
    name: "plans to",
    pattern: /(?:^|\b(?:we|i) )(?:want|plan|planning|hope|intend|going) to\b/,
    catches: "We plan to stream.",
    spares: "Maps a plan to its price.",
  },
  {
    name: "will do",
    pattern: /(?:^|\b(?:we|i) ?)(?:will|'ll) (?:add|fix|write|do|revisit|refactor|implement|remove)\b/,
    catches: "Will add docs.",
    spares: "Will not change.",
  },
];

/** Ways of stating that work is not done. */
export const GAPS: readonly Wording[] = [
  // Work put off.
  {
    name: "will be done",
    pattern: /\bwill be (?:added|fixed|implemented|rewritten|replaced)\b/,
    catches: "Paging will be added.",
    spares: "Keys will be sorted.",
  },
  {
    name: "not yet",
    pattern: /\bnot yet\b|\byet to\b|(?:\bnot?|n't)\b.*\byet\b/,
    catches: "No retry logic yet.",
    spares: "Small yet complete.",
  },
  {
    name: "for now",
    pattern: /\bfor (?:now|the (?:moment|time being))\b/,
    catches: "Hard-coded for now.",
    spares: "Ready for production.",
  },
  {
    name: "some day",
    pattern: /\b(?:eventually|some ?day|one day|at some point)\b(?! consistent)/,
    catches: "A rewrite at some point.",
    spares: "Eventually consistent.",
  },
  { name: "later", pattern: /\blater(?: on)?$/, catches: "Docs later.", spares: "Runs later in the same tick." },
  {
    name: "in future",
    pattern: /\bin (?:the |a )?(?:future|follow-?up|next (?:release|version|sprint))\b/,
    catches: "Paging in a follow-up.",
    spares: "Fixed in the last release.",
  },
  {
    name: "left to do",
    pattern: /\b(?:left|remains?|remaining|still|more|work) to (?:do|be|add|write|fix|come|implement)\b/,
    catches: "Two cases left to do.",
    spares: "Nothing left to do.",
  },
  {
    name: "to be done",
    pattern: /\bto be (?:done|added|written|implemented|fixed|decided|determined|tested|documented|reviewed)\b/,
    catches: "Limits to be decided.",
    spares: "Meant to be pure.",
  },
  {
    name: "under way",
    pattern: /\b(?:tbd|wip|coming soon|in progress)\b|^(?:to do|remaining|outstanding)\b/,
    catches: "Examples coming soon.",
    spares: "Reports its progress.",
  },
  {
    name: "waiting",
    pattern: /^(?:pending|awaiting|waiting (?:for|on)|blocked (?:by|on))\b/,
    catches: "Awaiting the audit.",
    spares: "Retries pending requests.",
  },
  {
    name: "is pending",
    pattern: /\b(?:is|are|still) (?:pending|outstanding)\b|\bpending$/,
    catches: "The audit is pending.",
    spares: "Nothing is pending.",
  },
  {
    name: "almost",
    pattern:
      /\b(?:almost|nearly|mostly|partly|partially|half) (?:done|complete|finished|implemented|tested|documented|there)\b/,
    catches: "Almost done.",
    spares: "Mostly allocation-free.",
  },
  {
    name: "done except",
    pattern: /\b(?:done|ready|complete|finished),? (?:except|apart from|other than)\b/,
    catches: "Ready except for logging.",
    spares: "Pure except for logging.",
  },
  {
    name: "only this left",
    pattern: /^(?:only|just) .*\b(?:left|remains?)$/,
    catches: "Only pagination is left.",
    spares: "Only the left side is read.",
  },
  {
    name: "without so far",
    pattern: new RegExp(String.raw`\bwithout ${WORK} so far\b`),
    catches: "Without tests so far.",
    spares: "Without failures so far.",
  },
  // A stated lack.
  {
    name: "still needs",
    pattern: /^needs\b|\bstill needs?\b/,
    catches: "Still needs a timeout.",
    spares: "Needs no lock.",
  },
  {
    name: "opens with missing",
    pattern:
      /^(?:still |only |just )?missing\b(?!.*\b(?:is|are|default|throw|return|fall|count|become|yield|cause)s?\b)/,
    catches: "Missing error handling.",
    spares: "Missing keys default to zero.",
  },
  {
    name: "is missing",
    pattern: /\b(?:is|are|still|'s) missing\b|\bmissing$|\black(?:s|ing)\b/,
    catches: "Lacks examples.",
    spares: "Throws if the file is missing.",
  },
  {
    name: "has none",
    pattern: new RegExp(
      String.raw`(?:^|\b(?:has|have|is|are|there's|still) )no (?:\w+ )?${WORK}(?: (?:for|of|on|in|around|here|at all)\b|$)`,
    ),
    catches: "There is no validation.",
    spares: "There is no allocation.",
  },
  {
    name: "is wanting",
    pattern: new RegExp(
      String.raw`(?:^|\b(?:is|are|still|remains?|currently|largely|mostly) )(?:${UNDONE}|${FAULTY})\b(?!.*\b(?:is|are)\b)`,
    ),
    catches: "The parser is buggy.",
    spares: "Broken links are skipped.",
  },
  {
    name: "ends in undone",
    pattern: new RegExp(String.raw`\b(?:${UNDONE})$`),
    catches: "Edge cases untested.",
    spares: "Supports incomplete input.",
  },
  {
    name: "not done",
    pattern: new RegExp(String.raw`(?:\bnot|n't) (?:been |fully |properly |well )?(?:${DONE})\b`),
    catches: "Timeouts are not handled.",
    spares: "Input is not copied.",
  },
  {
    name: "does not handle",
    pattern: /\b(?:does|do)(?: not|n't) (?:handle|cover|support|work|validate|test|account)\b/,
    catches: "Doesn't handle unicode.",
    spares: "Does not allocate.",
  },
  {
    name: "still fails",
    pattern: /\bstill (?:fails|leaks|crashes|breaks|slow|hard-?coded|no|not|doesn't|does not|has (?:a )?bugs?)\b/,
    catches: "Still leaks on close.",
    spares: "Still fast on large input.",
  },
  {
    name: "happy path",
    pattern: /\bonly (?:\w+ ){0,2}happy path\b|\bhappy path only\b/,
    catches: "Only the happy path.",
    spares: "Fast on the happy path.",
  },
  {
    name: "stopgap",
    pattern: /\btemporary (?:fix|hack|workaround|solution|implementation)\b|^temporary$/,
    catches: "A temporary workaround.",
    spares: "Uses a temporary file.",
  },
  {
    name: "known to be rough",
    pattern: /\bquick (?:hack|and dirty)\b|^known (?:bug|issue)\b/,
    catches: "A quick hack.",
    spares: "No known issues.",
  },
];

/** Ways of naming pending work. Each catches a text that is pending, and spares a remark. */
export const PENDING: readonly Wording[] = [...DEMANDS, ...GAPS];

/**
 * Phrases that use those words to deny pending work, or to speak of callers and run time. They are cut out first.
 * Each catches a remark, and spares a text that is pending.
 */
export const HARMLESS: readonly Wording[] = [
  {
    name: "nothing needed",
    pattern: new RegExp(String.raw`\b(?:no|nothing|none|never|neither)\b.{0,60}?\b(?:${WANTED})\b.*`),
    catches: "No changes needed.",
    spares: "Changes needed.",
  },
  {
    name: "not needed",
    pattern: /(?:\bnot|n't|\bwithout(?: the)?) (?:be )?(?:need(?:s|ed|ing)?|required)\b.*/,
    catches: "Does not need a mutex.",
    spares: "Does need a mutex.",
  },
  { name: "needs none", pattern: /\bneeds? no(?:thing|t)?\b.*/, catches: "Needs no locking.", spares: "Needs notes." },
  {
    name: "a condition",
    pattern:
      /\b(?:if|when|whenever|unless|where|as|even)\b.{0,40}?\b(?:needed|needs?|missing|incomplete|pending|should|broken|yet)\b/,
    catches: "Grows the buffer as needed.",
    spares: "A larger buffer is needed.",
  },
  {
    name: "about callers",
    pattern:
      /\b(?:callers?|users?|consumers?|clients?|subclasses|implementers?|implementations|readers?|you) (?:\w+ )?(?:should|needs?|must|could|might|may)\b.*/,
    catches: "Callers should hold the lock.",
    spares: "We should hold the lock.",
  },
  {
    name: "should never happen",
    pattern: /\bshould(?: not|n't| never) (?:ever )?(?:happen|occur|change|need)\b.*/,
    catches: "This should never happen.",
    spares: "This should not block.",
  },
  {
    name: "should not be touched",
    pattern: /\bshould(?: not|n't| never) (?:ever )?be (?:called|changed|modified|edited|used|removed|touched)\b.*/,
    catches: "Should not be edited.",
    spares: "Should not be global.",
  },
  {
    name: "all that is needed",
    pattern: /\b(?:all|everything|what) (?:that |it |we )?(?:is |was )?(?:needed|needs?)\b/,
    catches: "Everything we need.",
    spares: "We need everything typed.",
  },
  {
    name: "our needs",
    pattern: /\b(?:our|its|their|the|your|\w+'s?) needs\b/,
    catches: "Meets our needs.",
    spares: "It needs docs.",
  },
  {
    name: "needs a platform",
    pattern: /\bneeds? (?:node|typescript|es\d|at least|root|admin)\b.*/,
    catches: "Needs Node 20.",
    spares: "Needs examples.",
  },
  {
    name: "a version or later",
    pattern: /\b(?:\d\S*|or|and) later\b/,
    catches: "For v2 or later.",
    spares: "Tests later.",
  },
];

/** Phrases that settle their clause, whatever else it says. The examples are as for `HARMLESS`. */
export const SETTLED: readonly Wording[] = [
  {
    name: "meant",
    pattern: /\b(?:by design|on purpose|intentional(?:ly)?|deliberate(?:ly)?|out of scope)\b/,
    catches: "Does not support IPv6 by design.",
    spares: "Does not support IPv6.",
  },
  {
    name: "in the past",
    pattern: /\b(?:used to|no longer|any ?more)\b/,
    catches: "Used to need a polyfill.",
    spares: "Seems to need a polyfill.",
  },
];

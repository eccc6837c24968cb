import type { Wording } from "./wording.js";

// Patterns are matched in lower case, and `^` is the start of any sentence or aside.

export interface CuedWording extends Wording {
  /** Text is searched for words that start so, and the pattern is tried only around them. Every match must hold one. */
  readonly cues: readonly string[];
}

/** What the code has to show as well, where the words alone are also those of finished code. */
export type Sign =
  "no work" | "pretence" | "made-up value" | "made-up result" | "made-up number" | "made-up records" | "markup";

export interface Admission extends CuedWording {
  readonly needs?: Sign;
}

const anyOf = (list: string) => `(?:${list.trim().split(/\s+/).join("|").replaceAll("_", " ")})`;
const pattern = (...parts: Parameters<typeof String.raw>) => new RegExp(String.raw(...parts).replace(/\n\s*/g, ""));

const PROGRAM = anyOf(`implementation app application system scenario version project setup backend product deployment
  service environment integration game solution`);
/** Steps that get skipped. Finished code uses "would" for what goes wrong: overflow, break, fail, cause. */
const STEP = anyOf(`analy[sz]e authenticate calculate call charge check come_from compare compress compute connect
  contain decrypt delete download encrypt export fetch filter generate get handle implement initiali[sz]e integrate involve
  load log look_up mail make_an?_(?:api|http|request|call) navigate notify open parse perform persist process query
  read redirect retrieve save scan send show store submit sync track trigger update upload use validate verify
  need_(?:an?_)?(?:actual|real) be_(?:an?_)?(?:api|database|actual|real)
  be_(?:calculated|determined|fetched|handled|loaded|populated|retrieved|saved|sent|stored)`);
const WOULD = String.raw`(?: would|'d)(?: (?:normally|typically|usually|actually|also|then))?`;
/** After one of these, "would" weighs a choice that was not taken. */
const NO_ALTERNATIVE = String.raw`(?!.*\b${anyOf(`but however otherwise without unless because instead twice again
  too so if which since wrong every`)}\b)`;
/** A page that is finished has placeholders for these. */
const STATE_OF_PAGE = anyOf(`image img photo picture avatar logo icon thumbnail video load skeleton empty no_ missing
  error input text search drag drop spac align layout invisible hidden when while if_ show render`);
const LEAD_IN = String.raw`(?:^|\b${anyOf(`use uses using return returns returning generate generates create add set
  load show with some to just`)} )(?:an? |the |some |more |minimal |basic )?`;

/** Ways in which a comment or log message owns up that its code is not the real thing. */
export const ADMISSIONS: readonly Admission[] = [
  {
    name: "not the real one",
    cues: ["real", "implement"],
    pattern: pattern`\b(?:in|for) (?:a real(?:[- ]world)? (?:\w+ )?|real )${PROGRAM}\b|\bin a real world\b|\bin a full implementation\b`,
    catches: "In a real implementation this would ask the server.",
    spares: "Gives the real path.",
  },
  {
    name: "what the real one would do",
    cues: ["would", "'d ", "implement"],
    pattern: pattern`\b(?:real|actual|full|proper|production) implementation,? (?:\w+ )?(?:would|will|goes)\b
      |\bin (?:an? |the )?(?:real|actual|full|complete|proper|production)(?:-\w+)? ${PROGRAM}\b[^.]*(?: would|'d)\b
      |\bin production,?(?: \w+){0,3}(?: would|'d) (?!not|never)|\bwould\b[^.,]* in production\W*$
      |\bin (?:practice|reality),?(?: would |(?: \w+)?${WOULD} ${STEP}\b)${NO_ALTERNATIVE}
      |^(?:the )?implementation would ${NO_ALTERNATIVE}`,
    catches: "In production, this would query the database.",
    spares: "In production this is always false.",
  },
  {
    name: "advice for production",
    cues: ["in production"],
    pattern: pattern`^in production,? (?:you should |this should (?:be|use|come)\b|(?:use(?! the)|replace|implement|integrate|store|fetch|verify)\b|\w+ (?:an? |the )?(?:real|actual|proper)\b)
      |^(?:use|replace)\b[^.]* (?:real|actual|proper|redis|database)\b[^.]* in production\W*$`,
    catches: "Kept in memory (in production, use a database)",
    spares: "In production, errors go to the reporter.",
  },
  {
    name: "a step that is only described",
    cues: ["would", "'d "],
    pattern: pattern`(?:^would|^(?:this|these|(?:here|normally|typically|this is where),? (?:we|you))${WOULD}
      |^(?:we|you)(?: would|'d) (?:normally|typically))(?: normally| typically)? ${STEP}\b${NO_ALTERNATIVE}
      |^(?:here|this is where),? (?:we|you)(?: would|'d) |^(?:this |these )?would (?:normally|typically) ${NO_ALTERNATIVE}
      |^(?:this |these |we )?would (?!not|never).*^for now,? (?:just|return|we|use)\b`,
    catches: "Would compress before upload",
    spares: "This would load it twice without the cache.",
  },
  {
    name: "where it would go",
    cues: ["would", "implement", "logic", "integration", "api call"],
    pattern: pattern`\bwould (?:go|be(?: \w+ed| shown| done)?|appear|happen) here\b|\bwould (?:need to )?be implemented\b(?! by\b)
      |\b(?:implementation|logic|api call) (?:goes|will go) here\b
      |^(?:add|implement|put) (?:[\w-]+ ){0,4}(?:logic|implementation|integration|api call) here\b(?! if| as)`,
    catches: "The chart would go here",
    spares: "The implementation lives in the worker.",
  },
  {
    name: "to be replaced",
    cues: ["replace", "with your"],
    pattern: pattern`(?:^|, )(?:\w+ should |to be |(?:this )?(?:would|should) be )?replaced? (?:this |these |it )?(?:with|by) 
      (?:(?:an? |the )?(?:real|actual)|your)\b(?![^.]*\b(?:build|run) ?time\b)
      |\b(?:update|replace) (?:this|these) with your (?:real|actual)\b`,
    catches: "Replace with the real client address",
    spares: "Replace each marker with the real address.",
  },
  {
    name: "put off",
    cues: ["implement", "replace", "mvp"],
    pattern: pattern`\b(?:will|to) be (?:\w+ly )?(?:implemented|replaced (?:with|by) (?:an? |the )?(?:real|actual)\b[^.]*?) 
      (?:later\W*$|in (?:a |the )?(?:future|later) (?:phase|task|sprint|step|pr)s?\b)|^for (?:the )?mvp,? (?:just |we )?(?:return|create|use)\b`,
    catches: "Refunds will be implemented in a later phase.",
    spares: "Will be replaced later by the bundler.",
  },
  {
    name: "a placeholder for a while",
    cues: ["placeholder", "stub", "hard"],
    pattern: pattern`\b(?:placeholder|stub(?:bed)?|hard-?coded)(?: \w+)?,? (?:for now|for (?:the |a )?future)\b
      |^(?:placeholder|stub(?:bed)?|hard-?coded)(?: \w+)?,? (?:until|for (?:the |a )?(?:real|actual))\b`,
    catches: "Placeholder until the API exists.",
    spares: "The placeholder for an empty field.",
  },
  {
    name: "called a stand-in",
    cues: ["placeholder", "stub", "mock", "dummy", "simulat"],
    pattern: pattern`(?:^|\bis (?:just )?)(?:an? )?(?:simpl\w+ |basic )?(?:placeholder|stub|mock|dummy|simulated) (?:implementation|logic)s?\b
      |^(?:simulated|placeholder)\)|^placeholder [-–—] (?!the |an? |text)
      |^this is (?:just |only )?a (?:simplified )?(?:placeholder|mock|simulation)(?: function)?(?:\W*$| for (?:the )?(?:real|actual) [^.]*(?:implementation|logic))`,
    catches: "This is a placeholder.",
    spares: "The placeholder shown in an empty field.",
  },
  {
    name: "a placeholder for what would be done",
    cues: ["placeholder"],
    pattern: pattern`^placeholder\b.*\bwould\b|^placeholder for\b[^.]*\b${anyOf(`logic implementation calculation
      integration functionality api_calls? more_sophisticated`)}\b`,
    catches: "Placeholder - would ask the system",
    spares: "Placeholder for the search box",
  },
  {
    name: "made up for now",
    cues: ["for now"],
    pattern: pattern`\bfor now\b[^.]*\b(?:mock|dummy|fake|simulated?|placeholder|sample data|hard-?coded)\b
      |(?:\b(?:mock|dummy|fake|simulated?|sample data)|^assum(?:e|ing))\b[^.]*\bfor now\b
      |^for now,? (?:we'll |we will |let's |we )?(?:just |simply )?(?:log|pretend|return success|show (?:an? )?(?:toast|alert|success))\b`,
    catches: "For now, return mock data",
    spares: "Only English for now",
  },
  {
    name: "only for show",
    cues: ["demo", "for this"],
    pattern: pattern`\bfor (?:the |this )?demo(?:nstration)?(?: purposes?| only|(?=[,)/]|\W*$| we\b))|^demo purposes\b
      |^for this (?:mock|prototype|mvp|simplified)\b`,
    catches: "Accept any password for the demo",
    spares: "Lists the routes for the demo page.",
  },
  {
    name: "simulated",
    cues: ["simulat", "mock", "fake", "pretend"],
    pattern: pattern`(?:^|\b(?:we'll|we|just|return|now,?) )(?:simulat(?:e|es|ed|ing)|pretend)\b|(?<!\b(?:is|are|was|be|being) )\bsimulated\W*$
      |^(?:mock|fake) (?:\w+ing|(?:\w+ ){0,2}(?:delay|call|login|auth\w*|success|upload))\b`,
    needs: "pretence",
    catches: "Simulate the gateway",
    spares: "The simulation runs at 60 Hz.",
  },
  {
    name: "made-up data",
    cues: ["mock", "dummy", "fake", "sample", "demo", "placeholder", "hard"],
    pattern: pattern`${LEAD_IN}(?:mock(?:ed)?\b(?! (?:servers?|service worker|files?|functions?)\b)
      |(?:dummy|fake|sample|demo|placeholder|hard-?coded) (?:[\w-]+ ){0,3}data\b)|\bfor mock data\b`,
    needs: "made-up value",
    catches: "Mock data for the leaderboard",
    spares: "Sample the signal twice.",
  },
  {
    name: "one branch",
    cues: ["placeholder", "for now"],
    pattern: pattern`^placeholder for (?!.*\b${STATE_OF_PAGE})
      |^for now,? (?:we'll |we will |let's |we )?(?:just |simply )?(?:return|assume|allow)\b`,
    needs: "made-up result",
    catches: "For now, assume that it is in stock",
    spares: "Returns what is in stock now",
  },
  {
    name: "one value",
    cues: ["placeholder", "simulat", "mock", "dummy", "fake"],
    pattern: /^(?:placeholder|simulated|mock(?:ed)?|dummy|fake)(?: \w+){0,2}\W*$|^simulated /,
    needs: "made-up number",
    catches: "Placeholder score",
    spares: "Holds the place of a row",
  },
  {
    name: "what a value would take",
    cues: ["would"],
    pattern: pattern`^would need (?:[\w-]+ ?){1,5}\W*$`,
    needs: "made-up value",
    catches: "Would need the sensor",
    spares: "A copy would need more memory.",
  },
  {
    name: "made-up records",
    cues: ["dummy", "fake", "sample", "demo", "placeholder"],
    pattern: pattern`${LEAD_IN}(?:dummy|fake|sample|demo|placeholder) (?!the |an? |rates?\b|sizes?\b)(?:[\w-]+ ){0,2}\w+s\b`,
    needs: "made-up records",
    catches: "Fall back to sample parcels",
    spares: "Sample rates that the device takes",
  },
  {
    name: "a part of a page",
    cues: ["placeholder", "goes", "will go"],
    pattern: pattern`^(?!.*\b${STATE_OF_PAGE})(?:(?:[\w-]+ ){1,4}placeholders?\W*$|placeholder for )
      |\b${anyOf("chart graph map visuali[sz]ation calendar")} (?:goes|will go) here\b`,
    needs: "markup",
    catches: "Placeholder for the sales chart",
    spares: "Placeholder for a missing avatar",
  },

  // Beside working code, these are as often about a browser, a dependency or a deliberate limit.
  {
    name: "not implemented",
    cues: ["implement", "unimplement"],
    pattern: /(?:\bnot|n't) (?:yet |been |yet been |currently |fully )?implemented\b|\bun-?implemented\b/,
    needs: "no work",
    catches: "Swimming is not implemented yet.",
    spares: "Swimming is implemented by the pool.",
  },
  {
    name: "to be implemented",
    cues: ["implement"],
    pattern: /\b(?:to|will|needs to) be implemented\b(?! by\b)|\bimplement me\b|\bwould implement\b/,
    needs: "no work",
    catches: "Decompression will be implemented later.",
    spares: "To be implemented by each driver.",
  },
  {
    name: "a TODO to write it",
    cues: ["implement"],
    pattern:
      /\b(?:todo|fixme)(?:\([^()]*\))?\W+(?:actually |properly )?(?:implement\b|(?:add|write) (?:\w+ )?implementation)/,
    needs: "no work",
    catches: "TODO(kim): implement",
    spares: "TODO: rename this implementation",
  },
  {
    name: "a TODO to replace it",
    cues: ["replace"],
    pattern: /\b(?:todo|fixme)(?:\([^()]*\))?\W+replace (?:\w+ ){0,3}with (?:an? |the )?(?:real|actual)\b/,
    needs: "no work",
    catches: "TODO: replace the list with a real API call",
    spares: "TODO: replace with a constant",
  },
  {
    name: "called a placeholder",
    cues: ["placeholder", "stub"],
    pattern: pattern`\b(?:placeholder|stub) (?:implementation|logic)\b|\b(?:this is|just|only) a (?:placeholder|stub)\b
      |\b(?:placeholder|stub(?:bed)?)(?: \w+)?,? (?:until|for (?:the |a )?(?:real|actual))\b`,
    needs: "no work",
    catches: "Only a stub.",
    spares: "Stubs are counted apart.",
  },
  {
    name: "the real one is elsewhere",
    cues: ["real", "actual"],
    pattern: /\bin (?:an? |the )?(?:real|actual)(?:[- ]world)? (?:implementation|app(?:lication)?|system|scenario)\b/,
    needs: "no work",
    catches: "The actual system asks the server; in the actual system that is slow.",
    spares: "Gives the actual size.",
  },
  {
    name: "one word",
    cues: ["placeholder", "stub"],
    pattern: /^(?:placeholder|stub)\W*$/,
    needs: "no work",
    catches: "Placeholder",
    spares: "The placeholder text",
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

/** What finished code fakes on purpose. */
export const DELIBERATE_FAKES: readonly Wording[] = [
  {
    name: "nature or a game",
    pattern: pattern`\b${anyOf(`physics gravity wind particle collision friction velocity noise jitter turbulence
      flicker dice die coin roll tick timestep monte brownian random_walk mutation decay trial`)}s?\b`,
    catches: "Simulate a gust of wind.",
    spares: "Simulate the gateway.",
  },
  {
    name: "what a user or a platform does",
    pattern: pattern`\b${anyOf(String.raw`click tap key\w* mouse touch hover focus blur scroll drag paste native browser
      behaviou?r polyfill microtask human indeterminate visual effect smoother transition animation`)}s?\b`,
    catches: "Simulate a click on the link.",
    spares: "Simulate the upload.",
  },
  {
    name: "for developers",
    pattern: /\b(?:for|in|during) (?:local )?(?:dev|development|tests?|testing)\b/,
    catches: "Use a mock client for local development.",
    spares: "Use a mock client.",
  },
  {
    name: "one real thing by means of another",
    pattern: /\bby (?!wait|delay|sleep|add|return|generat|log)\w+ing\b/,
    catches: "Simulate a stream by chunking the answer.",
    spares: "Simulate the bank by waiting.",
  },
];

/** The message or class name of an error that stands in for a body. */
export const UNWRITTEN_ERRORS: readonly CuedWording[] = [
  {
    name: "not implemented",
    cues: ["implement", "unimplement", "written"],
    pattern: /(?:\bnot|n't) (?:yet |been |yet been )?(?:implemented|written)\b|\bun-?implemented\b|\bnot_?implemented/,
    catches: "Method not implemented.",
    spares: "Method not allowed.",
  },
  {
    name: "to be done",
    cues: ["implement", "be done"],
    pattern: /\bto be (?:implemented|done)\b|\bimplement me\b/,
    catches: "To be implemented",
    spares: "Nothing was done",
  },
  {
    name: "a marker",
    cues: ["todo", "tbd", "nyi", "wip", "stub"],
    pattern: /^\W*(?:todo|tbd|nyi|wip|stub)\W*$|^\W*todo ?[:(]/,
    catches: "TODO: refunds",
    spares: "Todo not found",
  },
];

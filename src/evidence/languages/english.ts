import { anyOf, pattern, wordList } from "../code/wording.js";
import type { Language, Phrase } from "./language.js";

const PROGRAM = anyOf(`implementation, app, application, system, scenario, version, project, setup, backend, product,
  deployment, service, environment, integration, game, solution`);
/** Steps that get skipped. Finished code uses "would" for what goes wrong: overflow, break, fail, cause. */
const STEP = anyOf(`analy[sz]e, authenticate, calculate, call, charge, check, come from, compare, compress, compute,
  connect, contain, decrypt, delete, download, encrypt, export, fetch, filter, generate, get, handle, implement,
  initiali[sz]e, integrate, involve, load, log, look up, mail, make an? (?:api|http|request|call), navigate, notify,
  open, parse, perform, persist, process, query, read, redirect, retrieve, save, scan, send, show, store, submit, sync,
  track, trigger, update, upload, use(?!:), validate, verify, need (?:an? )?(?:actual|real),
  be (?:an? )?(?:api|database|actual|real),
  be (?:calculated|determined|fetched|handled(?! (?:in|by) the parent)|loaded|populated|replaced|retrieved|saved|sent|stored)`);
const WOULD = "(?: would|'d)";
const USUALLY = "(?: (?:normally|typically|usually|actually|also|then))?";
/** Before one of these, "would" weighs a choice that was not taken. */
const NO_ALTERNATIVE = String.raw`(?!.*\b${anyOf(`but, however, otherwise, without, unless, because, instead, twice,
  again, too, so, if, which, since, wrong, every`)}\b)`;
const REAL = "(?:an? |the )?(?:real|actual)";
/** A page that is finished has placeholders for these. */
const STATE_OF_PAGE = anyOf(`image, img, photo, picture, avatar, logo, icon, thumbnail, video, load, skeleton, empty,
  no\\b, missing, error, input, text, search, drag, drop, spac, align, layout, invisible, hidden, when, while, if\\b,
  show, render`);
const LEAD_IN = String.raw`(?:^|\b${anyOf(`use, uses, using, return, returns, returning, generate, generates, create,
  add, set, load, show, with, some, to, just, initiali[sz]e`)} )(?:an? |the |some |more |minimal |basic )?`;
const STAND_IN = anyOf("placeholder, stub(?:bed)?, hard-?coded");
const FAKE = anyOf("mock, dummy, fake, simulated?, sample data");
const FOR_NOW_WE = "^for now,? (?:we'll |we will |let's |we're |we )?(?:just |simply )?";
const FOR_DEMO = "for (?:the |this )?demo(?:nstration)?";
const CUTS_CORNERS = anyOf(`accept, allow, always, any, assum, default, fake, fall ?back, generat, hard-?cod, just,
  mock, pretend, random, return, sampl, simpl, simulat, skip, static, use, using`);
/** What a check of sign-in or permissions does when it lets everyone in. */
const LETS_ALL_IN =
  anyOf(`(?:allow|accept|grant)(?:s|ing)? (?:all|any|every|full) (?:access|requests?|users?|passwords?|credentials|logins?|tokens?),
  (?:allow|let)(?:s|t?ing)? (?:everyone|anyone|everybody) (?:in|through|access),
  (?:skip|bypass)(?:s|es|p?ing)? (?:the |all )?(?:auth|authentication|authori[sz]ation|login|permission checks?)`);
const FOR_A_WHILE = String.raw`(?:(?:in|for) (?:the |this )?demo(?: mode)?|for now|temporarily)`;
const FEATURE = anyOf("features?, functionality, function, page, section, module, integration, view, tab, dashboard");
const PART_OF_PAGE = anyOf("chart, graph, map, visuali[sz]ation, calendar, content, component, form, table, editor");
const LATER = String.raw`(?:soon|later|in (?:a |an |the )?(?:future|next|upcoming|later) (?:update|release|version|phase)|in the future)\b`;
const CODE = anyOf(`code, functions?, methods?, implementations?, logic, components?, file, class, imports?, handlers?,
  routes?, jsx, markup, template, styles?, content, hooks?, cases, state, script, module, form, page, properties, fields`);
const OLD = anyOf("existing, previous, original, remaining");
const DOTS = String.raw`(?:\.{3}|…)`;
const AS_IT_WAS = anyOf(`unchanged, (?:remains?|stays?) (?:exactly )?(?:the same|unchanged|as is), (?:same )?as before,
  omitted(?: for brevity)?`);
const THE_REST = String.raw`(?:the )?rest of (?:the |your |this |my )?(?:\w+ ){0,2}${CODE}`;
const END = String.raw`\W*$`;

/** A pattern that matches some words only after an ellipsis, as in `... rest` or `… (rest`. */
const afterDots = (words: string) => String.raw`${words}(?<=(?:\.\.|…)[\s*/(]*${words})`;

const NAMES_CODE = wordList("other, existing, previous, original, remaining, rest of")
  .map((word) => String.raw`${word} (?:[\w-]+ ){0,3}${CODE}\b`)
  .concat(
    String.raw`unchanged(?<=(?:[.…(]\s*|${CODE} (?:\w+ ){0,2})unchanged), remains? (?:exactly )?(?:the same|as is), stays? (?:exactly )?(?:the same|as is), as before, omitted(?: for|(?<=[.…(]\s*omitted|${CODE} omitted))`,
  )
  .join(", ");
const IN_THE_REAL = ["in", "in a", "in an", "in the"]
  .flatMap((opening) =>
    wordList("real, actual, full, complete, production, practice").map((word) => `${opening} ${word}`),
  )
  .join(", ");
const IMPLEMENTED =
  "not implemented, t implemented, yet implemented, been implemented, fully implemented, be implemented";

/** What is done to a part that is missing. Finished code says what "would be accepted here". */
const PUT_THERE = anyOf(`shown, displayed, rendered, listed, placed, inserted, embedded, added, included, implemented,
  integrated, handled, done, performed, called, loaded, fetched, generated, calculated, sent, stored, saved, configured,
  initiali[sz]ed, defined`);

const WHERE_IT_WOULD_GO: Phrase = {
  trigger: String.raw`would (?:\w+ ){1,2}here, be implemented`,
  ways: [
    [pattern`\bwould (?:go|be(?: ${PUT_THERE})?|appear|happen) here\b`, "The chart would go here"],
    [/\bwould (?:need to )?be implemented\b(?! by\b)/, "Refunds would be implemented with a queue."],
  ],
  spares: "A lock would not help here.",
};

export const ENGLISH: Language = {
  comments: {
    "not the real one": {
      trigger: "in real, for real, a real, full implementation",
      ways: [
        [pattern`\b(?:in|for) a real(?:[- ]world)? (?:\w+ )?${PROGRAM}\b`, "In a real app, this asks the server."],
        [pattern`\b(?:in|for) real ${PROGRAM}\b`, "In real implementation this is signed."],
        [/\bin a full implementation\b/, "In a full implementation it is cached."],
      ],
      spares: "Gives the real path.",
    },
    "what the real one would do": {
      trigger: String.raw`${IN_THE_REAL}, implementation,? (?:\w+ )?(?:would|will|goes)`,
      ways: [
        [
          /\b(?:real|actual|full|proper|production) implementation,? (?:\w+ )?(?:would|will|goes)\b/,
          "The actual implementation will sign it.",
        ],
        [
          pattern`\bin (?:an? |the )?(?:real|actual|full|complete|production)(?:-\w+)? ${PROGRAM}\b[^.]*${WOULD}\b`,
          "In a production app we'd sign it.",
        ],
        [pattern`\bin production,?(?: \w+){0,3}${WOULD} (?!not|never)`, "In production, this would be a queue."],
        [/\bwould\b[^.,]* in production\W*$/, "Keys would be rotated in production."],
        [
          pattern`\bin (?:practice|reality),?(?: \w+)?${WOULD}${USUALLY} ${STEP}\b${NO_ALTERNATIVE}`,
          "In practice, we would query the bank.",
        ],
        [pattern`^(?:the )?implementation would ${NO_ALTERNATIVE}`, "Implementation would depend on the bank."],
      ],
      spares: "In production this is always false.",
    },
    "advice for production": {
      trigger: "in production",
      ways: [
        [/^in production,? (?:you should|this should (?:be|use|come))\b/, "In production this should be secret."],
        [
          /^in production,? (?:use(?! the)|replace|implement|integrate|store|fetch|verify)\b/,
          "Kept in memory (in production, use Redis)",
        ],
        [/^in production,? \w+ (?:an? |the )?(?:real|actual|proper)\b/, "In production, call the real bank."],
        [
          /^(?:use|replace)\b(?!.* in dev)[^.]* (?:real|actual|proper|redis|database)\b[^.]* in production\W*$/,
          "Use a proper hash in production.",
        ],
      ],
      spares: "In production, errors go to the reporter.",
    },
    "a step that is only described": {
      trigger: `would${USUALLY} ${STEP}, would (?:normally|typically), we'd, we’d, we would, you'd, you’d, you would, for now`,
      ways: [
        [pattern`^(?:this |these )?would${USUALLY} ${STEP}\b${NO_ALTERNATIVE}`, "Would compress before upload"],
        [
          pattern`^(?:normally|typically),? (?:we|you)${WOULD} ${STEP}\b${NO_ALTERNATIVE}`,
          "Normally we'd notify the shop.",
        ],
        [
          pattern`^(?:we|you)${WOULD} (?:normally|typically) ${STEP}\b${NO_ALTERNATIVE}`,
          "We would normally fetch the rates.",
        ],
        [
          pattern`^(?:this |these )?would (?:normally|typically) ${NO_ALTERNATIVE}`,
          "This would typically tell the courier.",
        ],
        [pattern`^(?:here|this is where),? (?:we|you)${WOULD} `, "Here you would ask for consent"],
        [
          /^(?:this |these |we )?would (?!not|never).*^for now,? (?:just|return|we|use)\b/,
          "We would ask the bank. For now, use a table.",
        ],
      ],
      spares: "This would load it twice without the cache.",
    },
    "a gap to fill": {
      trigger:
        "goes here, go here, be added here, be implemented here, logic here, implementation here, integration here, call here, functionality here",
      ways: [
        [/\b(?:implementation|logic|api call|functionality) (?:goes|will go) here\b/, "Sorting logic goes here"],
        [
          /^(?:add|implement|put|handle) (?:[\w-]+ ){0,4}(?:logic|implementation|integration|api call|functionality) here\b(?! if| as)/,
          "Handle booking logic here",
        ],
        [/\b(?:logic|functionality) (?:will|can) be (?:added|implemented) here\b/, "Export logic will be added here"],
      ],
      spares: "The implementation lives here.",
    },
    "to be replaced": {
      trigger: "replaced? (?:this |these |it )?(?:with|by) (?:an? |the )?(?:real|actual|your), with your",
      ways: [
        [
          pattern`(?:^|, )replace (?:this |these |it )?(?:with|by) (?:${REAL}|your)\b(?![^.]*\b(?:build|run) ?time\b)`,
          "Replace with the real client address",
        ],
        [
          pattern`\b(?:to|would|should|will) be replaced (?:with|by) ${REAL} (?:\w+ )?(?:api|data|implementation|backend|auth)`,
          "To be replaced with real data",
        ],
        [/\bupdate (?:this|these) with your (?:real|actual)\b/, "Update this with your actual domain"],
      ],
      spares: "Replace each marker with the real address.",
    },
    "put off": {
      trigger: String.raw`implemented (?:later|in |(?:\w+ )?yet), mvp`,
      ways: [
        [
          /\b(?:will|to) be (?:\w+ly )?implemented (?:later\W*$|in (?:a |the )?(?:future|later|next)\b)/,
          "Refunds will be implemented in a later phase.",
        ],
        [
          /\b(?:isn't|aren't|haven't|not) implemented (?:\w+ )?yet\b(?! (?:in|by|on)\b)/,
          "Text only, as attachments aren't implemented yet",
        ],
        [/^for (?:the )?mvp,? (?:just |we )?(?:return|create|use)\b/, "For the MVP, just return the first."],
      ],
      spares: "Will be replaced later by the bundler.",
    },
    "what a value would take": {
      trigger: "would need",
      needs: "made-up value",
      ways: [[/^would need (?:[\w-]+ ?){1,5}\W*$/, "Would need the sensor"]],
      spares: "A copy would need more memory.",
    },
    "where it would go": WHERE_IT_WOULD_GO,
    "a placeholder for a while": {
      trigger: "placeholder, stub, hard-?coded, mock",
      ways: [
        [pattern`\b${STAND_IN}(?: \w+)?,? (?:for now|for (?:the |a )?future)\b`, "The rate is hard-coded for now."],
        [
          pattern`^${STAND_IN}(?: \w+)?,? (?:until|for (?:the |a )?(?:real|actual))\b`,
          "Placeholder until the API exists.",
        ],
        [/\btemporar(?:y|ily) (?:hard-?coded|stub(?:bed)?|mock(?:ed)?)\b/, "The role is temporarily hardcoded"],
      ],
      spares: "The placeholder for an empty field.",
    },
    "called a stand-in": {
      trigger: "placeholder, stub, mock, dummy, fake data, simulated, a simulation, simplified simulation",
      ways: [
        [
          /(?:^|\bis (?:just )?)(?:an? )?(?:simpl\w+ |basic )?(?:placeholder|stub|mock|dummy|simulated) (?:implementation|logic)s?\b/,
          "A simple mock implementation",
        ],
        [/^mock(?:ed)? (?:\w+ ){1,2}(?:logic|implementation)\b/, "Mock authentication logic"],
        [/\b(?:is|are) (?:still|just|only) (?:mock|dummy|fake) data\b/, "The chart is still mock data"],
        [/^(?:simulated|placeholder|mock(?:ed)?(?: data)?)\)/, "The weekly total (simulated)"],
        [
          /^placeholder(?: [-–—]|,|:) (?!the |an? |text|not used|unused|will be (?:replaced|set|filled) (?:in|by|at|when|below))/,
          "Placeholder - ask the sensor",
        ],
        [
          /^this is (?:just |only )?a (?:simplified )?(?:placeholder|mock|simulation)(?: function)?(?:\W*$|, )/,
          "This is a placeholder.",
        ],
      ],
      spares: "The placeholder shown in an empty field.",
    },
    "a placeholder for what would be done": {
      trigger: "placeholder",
      ways: [
        [/^placeholder\b.*\bwould\b/, "Placeholder. A scale would tell."],
        [
          pattern`(?:^|\bis (?:just )?a )placeholder for\b[^.]*\b${anyOf("logic, implementation, calculation, integration, functionality, api calls?")}\b`,
          "Placeholder for the tax calculation",
        ],
      ],
      spares: "Placeholder for the search box",
    },
    "made up for now": {
      trigger: "for now",
      ways: [
        [pattern`\bfor now\b[^.]*\b(?:${FAKE}|placeholder|hard-?coded)\b`, "For now, the totals are fake"],
        [pattern`\b${FAKE}\b[^.]*\bfor now\b`, "Totals are fake for now"],
        [/^assum(?:e|ing)\b[^.]*\bfor now\b/, "Assume one warehouse for now"],
        [
          pattern`${FOR_NOW_WE}(?:log|pretend|return (?:success|true|false|(?:an )?empty)|show(?:ing)? (?:an? )?(?:toast|alert|success))\b`,
          "For now, just log it",
        ],
      ],
      spares: "Only English for now",
    },
    "only for show": {
      trigger: "demo, for this (?:mock|proto|mvp|simpl)",
      ways: [
        [
          pattern`^${FOR_DEMO}(?: purposes?)?(?:,| we\b| [-–—]|(?<=purposes?) (?!only))`,
          "For demo purposes, the first row wins",
        ],
        [
          pattern`\b${CUTS_CORNERS}[^.(]* ${FOR_DEMO}(?: purposes?| only|(?=[,)/]|\W*$))`,
          "Accept any password for the demo",
        ],
        [/^for this (?:mock|prototype|mvp|simplified)\b/, "For this prototype there is one user."],
      ],
      spares: "Prefer the caller's level when given (for demo)",
    },
    "lets everyone in": {
      trigger: "demo, for now, temporarily",
      ways: [
        [pattern`^${FOR_A_WHILE}[,:]?\s(?:we )?(?:just )?${LETS_ALL_IN}\b`, "In demo mode, we allow all access"],
        [pattern`^${LETS_ALL_IN}(?: \w+)? ${FOR_A_WHILE}\b`, "Skip authentication for now"],
      ],
      spares: "Skip authentication for the health check",
    },
    "data for show": {
      trigger: "demo",
      needs: "made-up value",
      ways: [[pattern`(?<!\(\s)\b${FOR_DEMO}(?: purposes?| only|\W*$)`, "Three parcels for the demo"]],
      spares: "Lists the routes for the demo page.",
    },
    simulated: {
      trigger: "simulat(?:e|ing), mock, fake, pretend",
      needs: "pretence",
      ways: [
        [
          /(?:^|\b(?:we'll|we|just|return|now,?|(?:delay|timeout) to) )(?:simulat(?:e|es|ed|ing)|pretend)\b/,
          "Simulate the gateway",
        ],
        [/(?<!\b(?:is|are|was|be|being) )\bsimulated\W*$/, "Latency, simulated"],
        [/^(?:mock|fake) (?:\w+ing|(?:\w+ ){0,2}(?:delay|call|login|auth\w*|success|upload))\b/, "Fake network delay"],
      ],
      spares: "The simulation runs at 60 Hz.",
    },
    "made-up data": {
      trigger: "mock, dummy, fake, sample , demo, placeholder, hard-?coded",
      needs: "made-up value",
      ways: [
        [
          pattern`${LEAD_IN}mock(?:ed)?\b(?! (?:servers?|service worker|files?|functions?|mode|url|endpoints?|the|an?)\b)`,
          "Mock invoices",
        ],
        [
          pattern`${LEAD_IN}(?:dummy|fake|sample|demo|placeholder|hard-?coded) (?:[\w-]+ ){0,3}data\b`,
          "Sample chart data",
        ],
        [/\bfor mock data\b/, "A store in memory for mock data"],
        [/^(?!no |remove|clear|check)(?:\w+ ){1,2}mock (?:\w+ ){0,2}data\b/, "Regional mock data chosen by port"],
      ],
      spares: "Sample the signal twice.",
    },
    "made-up records": {
      trigger: "dummy, fake, sample , demo, placeholder",
      needs: "made-up records",
      ways: [
        [
          pattern`${LEAD_IN}(?:dummy|fake|sample|demo|placeholder) (?!the |an? |every |rates?\b|sizes?\b)(?:[\w-]+ ){0,2}\w+s\b`,
          "Fall back to sample parcels",
        ],
      ],
      spares: "Sample rates that the device takes",
    },
    "one branch": {
      trigger: "placeholder, for now",
      needs: "made-up result",
      ways: [
        [pattern`^placeholder for (?!.*\b${STATE_OF_PAGE})`, "Placeholder for other carriers"],
        [pattern`${FOR_NOW_WE}(?:return|assume|allow)\b`, "For now, assume that it is in stock"],
      ],
      spares: "Returns what is in stock now",
    },
    "one value": {
      trigger: "placeholder, simulated, mock, dummy, fake",
      needs: "made-up number",
      ways: [
        [/^(?:placeholder|mock(?:ed)?|dummy|fake)(?: \w+){0,2}\W*$/, "Placeholder score"],
        [/^simulated\b/, "Simulated load of the server"],
      ],
      spares: "Holds the place of a row",
    },
    "a part of a page": {
      trigger: "placeholder, go here, goes here, simulated, mock",
      needs: "markup",
      ways: [
        [pattern`^(?!.*\b${STATE_OF_PAGE})(?:[\w-]+ ){1,4}(?<!\bor )placeholders?\W*$`, "Sales chart placeholder"],
        [pattern`^(?!.*\b${STATE_OF_PAGE})placeholder for `, "Placeholder for the sales chart"],
        [/\b(?:chart|graph|map|visuali[sz]ation|calendar) (?:goes|will go) here\b/, "The map goes here"],
        [/^(?:simulated|mock) (?:\w+ )?(?:chart|graph|map)\b/, "Mock bar chart with five bars"],
      ],
      spares: "Placeholder for a missing avatar",
    },
  },
  texts: {
    "on its way": {
      trigger:
        "coming soon, coming in , be added (?:soon|later|in ), be implemented, be supported , be available (?:soon|here|in (?:a |an |the )?(?:future|next|upcoming))",
      ways: [
        [
          /\bcoming soon\b(?! (?:page|mode|banner|badge|label|to (?:a |the )?(?:theat|cinema)))/,
          "Charts are coming soon.",
        ],
        [
          pattern`\b(?:will be|to be) (?:added|implemented|supported) ${LATER}`,
          "Filters will be added in a future update.",
        ],
        [
          /\bwill be available in (?:a |an |the )?(?:future|next|upcoming) (?:update|release|version|phase)/,
          "Closing an account will be available in a future update.",
        ],
        [
          pattern`\b(?:${FEATURE}|${PART_OF_PAGE}|analysis|settings) will be available (?:soon|here)\b`,
          "This feature will be available soon.",
        ],
        [
          /\bcoming in (?:a |an |the )?(?:future|next|upcoming) (?:update|release|version|phase)/,
          "Export is coming in the next release.",
        ],
      ],
      spares: "Your order will be available soon.",
    },
    "not written yet": {
      trigger: IMPLEMENTED,
      ways: [
        [
          /(?:\bnot|n't) (?:been )?yet (?:been |fully )?implemented\b(?! (?:in|by|on)\b)/,
          "PDF output is not yet implemented",
        ],
        [/(?:\bnot|n't) (?:been |fully )?implemented yet\b(?! (?:in|by|on)\b)/, "Sharing isn't implemented yet"],
        [/(?:\bnot|n't) implemented in this (?:demo|prototype|mvp)\b/, "Not implemented in this demo"],
        [pattern`\b${FEATURE} (?:is )?not implemented\W*$`, "Print function not implemented"],
        [/\b(?:will|to) be implemented(?: here| in phase|\W*$)/, "The editor will be implemented here"],
      ],
      spares: "The walls are implemented as sprites.",
    },
    "being built": {
      trigger: "under construction, under development, in development, being developed",
      ways: [
        [
          pattern`\b${FEATURE} (?:is |are |(?<!features ))(?:currently |still )?(?:under construction|under development|in development(?! mode)|being developed)\b`,
          "This page is under construction.",
        ],
      ],
      spares: "The bridge is under construction.",
    },
    "a hole in a page": {
      trigger: "placeholder, go here, goes here",
      ways: [
        [pattern`\b${PART_OF_PAGE} placeholder\W*$`, "Revenue chart placeholder"],
        [/\b(?:chart|graph|map|visuali[sz]ation|calendar) (?:goes|will go) here\b/, "Map goes here"],
      ],
      spares: "Your rows will appear here.",
    },
    "where it would go": WHERE_IT_WOULD_GO,
    "not the real one": {
      trigger: "in real, for real, a real, full implementation",
      ways: [
        [
          pattern`^(?:in|for) (?:a )?(?:real|full)(?:[- ]world)? (?:\w+ )?${PROGRAM}\b|\bwould\b.* in a real (?:\w+ )?${PROGRAM}\b`,
          "In a real app, this opens the bank.",
        ],
      ],
      spares: "Try the editor in a real project.",
    },
  },
  elisions: {
    "dots for code": {
      trigger: NAMES_CODE,
      ways: [
        [
          pattern`^${DOTS}\s*\(?\s*(?:keep |your |the |all )*(?:${OLD} (?:[\w-]+ ){0,2}${CODE}|${THE_REST})(?: here| goes here| above| below| (?:is )?${AS_IT_WAS})?${END}`,
          "... keep existing code (handlers)",
        ],
        [
          pattern`^\W*(?:keep |your )*(?:${OLD} (?:\w+ ){0,2}${CODE}|${THE_REST})(?: (?:is )?${AS_IT_WAS})? ?${DOTS}${END}`,
          "The rest of the component...",
        ],
        [
          pattern`^${DOTS}\s*\(?\s*other (?:\w+ )?(?:code|methods|functions|imports|handlers|routes|${CODE}(?= ${AS_IT_WAS}))(?: ${AS_IT_WAS})?${END}`,
          "... other methods ...",
        ],
        [pattern`^${DOTS}\s*\(?\s*(?:${CODE} )?${AS_IT_WAS}${END}`, "... (same as before)"],
      ],
      spares: "...otherwise the rest of the list is sorted",
    },
    "dots and any words": {
      trigger: ["keep", "existing", "previous", "the rest", "rest of"].map(afterDots).join(", "),
      ways: [
        [
          pattern`^${DOTS}\s*\(\s*(?:keep|existing|previous|(?:the )?rest of) [^()]*\)${END}`,
          "... (keep loadOrders as it is)",
        ],
        [
          pattern`^${DOTS}\s*keep (?!the |it |this |an? )(?:[\w-]+,? ){1,5}${CODE}${END}`,
          "... keep loadOrders function",
        ],
      ],
      spares: "...keep the user on the page",
    },
    "words for code": {
      trigger: NAMES_CODE,
      needs: "no code",
      ways: [
        [
          pattern`^\W*(?:keep |your |all )*(?:(?:other|${OLD}) (?:\w+ ){0,2}${CODE}|${THE_REST}) (?:here|goes here|(?:is )?${AS_IT_WAS})${END}`,
          "The rest of the file remains the same",
        ],
        [
          pattern`^\W*${CODE} (?:omitted for brevity|(?:remains|stays) the same)${END}`,
          "Implementation omitted for brevity",
        ],
      ],
      spares: "The rest of the function needs the lock.",
    },
  },
  stubs: {
    "not implemented": {
      trigger: `${IMPLEMENTED}, currently implemented, unimplemented, un-implemented, implement me, would implement`,
      ways: [
        [/(?:\bnot|n't) (?:yet |been |yet been |currently |fully )?implemented\b/, "Swimming is not implemented."],
        [/\bun-?implemented\b/, "Unimplemented"],
        [/\b(?:to|will|needs to) be implemented\b(?! by\b)/, "Decompression needs to be implemented first."],
        [/\b(?:implement me|would implement)\b/, "Implement me"],
      ],
      spares: "To be implemented by each driver.",
    },
    "a TODO to write it": {
      trigger: "todo, fixme",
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
    "called a placeholder": {
      trigger: "placeholder, stub",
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
    "the real one is elsewhere": {
      trigger: IN_THE_REAL,
      ways: [
        [
          /\bin (?:an? |the )?(?:real|actual)(?:[- ]world)? (?:implementation|app(?:lication)?|system|scenario)\b/,
          "In the actual system this asks the server.",
        ],
      ],
      spares: "Gives the actual size.",
    },
  },
  errors: {
    "not written": {
      trigger: `${IMPLEMENTED}, unimplemented, un-implemented, not_implemented, notimplemented, not written, t written, yet written, been written, to be done, implement me`,
      ways: [
        [/(?:\bnot|n't) (?:yet |been |yet been )?(?:implemented|written)\b/, "Method not implemented."],
        [/\b(?:un-?|not_?)implemented/, "Unimplemented"],
        [/\bto be (?:implemented|done)\b/, "To be implemented"],
        [/\bimplement me\b/, "Implement me"],
      ],
      spares: "Method not allowed.",
    },
    "a marker": {
      trigger: "todo, tbd, nyi, wip, stub",
      ways: [
        [/(?<!.)\W*(?:todo|tbd|nyi|wip|stub)\W*(?!.)/, "TBD"],
        [/(?<!.)\W*todo ?[:(].*\w/, "TODO: refunds"],
      ],
      spares: "Todo not found",
    },
  },
  deliberate: [
    {
      name: "nature or a game",
      pattern: pattern`\b${anyOf(`physics, gravity, wind, particle, collision, friction, velocity, noise, jitter,
      turbulence, flicker, dice, die, coin, roll, tick, timestep, monte, brownian, random walk, mutation, decay, trial`)}s?\b`,
      catches: "Simulate a gust of wind.",
      spares: "Simulate the gateway.",
    },
    {
      name: "what a user or a platform does",
      pattern: pattern`\b${anyOf(String.raw`click, tap, key\w*, mouse, touch, hover, focus, blur, scroll, drag, paste,
      native, browser, behaviou?r, polyfill, microtask, human, indeterminate, visual, effect, smoother, transition,
      animation`)}s?\b`,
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
    {
      name: "an object for an API that wants one",
      pattern: /\b(?:mock|fake|dummy) \w*(?:event|request|response|context) object\b/,
      catches: "Create a mock ServerResponse object for the adapter",
      spares: "Create a mock response",
    },
    {
      name: "mocking that is the product",
      pattern: /\bmock[ -](?:servers?|interviews?|exams?|tests?|data (?:function|generator|hint)s?)\b/,
      catches: "Start the mock server.",
      spares: "Mock the server's answer.",
    },
    {
      name: "a sample that is the feature",
      pattern: /\b(?:previews?|onboarding|tour|upsell|skeleton)\b/,
      catches: "Sample data for the letter preview",
      spares: "Sample data for the letters",
    },
  ],
  words: {
    madeUp: "mock, mocks, mocked, fake, dummy, simulated",
    makes: "get, generate, create, make, build",
    success: String.raw`success\w*, sent, saved, submitted, subscribed, complete\w*, confirmed, created, updated, placed,
      booked, uploaded, processed, thank\w*`,
    outside: `simulated, api, backend, server, database, db, network, payment, gateway, upload, e-?mail, sms, log-?in,
      authentication, ai, fetching, sending, saving`,
    filler: `an, and, are, be, for, if, in, is, it, of, on, or, should, that, the, this, to, we, when, with, would, will, you,
      here, just, some, from, todo, implement, implemented, implementation, add, fix, placeholder, future, mock, fake,
      dummy, sample, demo, data, simulate, simulated, real, actual, app, application, production, now, yet, not, coming,
      soon, feature, functionality, logic, purposes, api, call, delay, holds, gives, made, up, only, waits, then, says,
      reports, success`,
  },
};

import { anyOf, pattern } from "../prose/wording.js";
import type { Admission } from "./admission.js";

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

/** English for "this is not the real thing". */
export const STAND_INS: readonly Admission[] = [
  {
    name: "a placeholder for a while",
    cues: ["placeholder", "stub", "hard", "temporar"],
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
  {
    name: "called a stand-in",
    cues: ["placeholder", "stub", "mock", "dummy", "simulat"],
    ways: [
      [
        /(?:^|\bis (?:just )?)(?:an? )?(?:simpl\w+ |basic )?(?:placeholder|stub|mock|dummy|simulated) (?:implementation|logic)s?\b/,
        "A simple mock implementation",
      ],
      [/^mock(?:ed)? (?:\w+ ){1,2}(?:logic|implementation)\b/, "Mock authentication logic"],
      [/\b(?:is|are) (?:still|just|only) (?:mock|dummy|fake) data\b/, "The chart is still mock data"],
      [/^(?:simulated|placeholder|mock(?:ed)?(?: data)?)\)/, "The weekly total (simulated)"],
      [
        /^placeholder(?: [-–—]|,|:) (?!the |an? |text|will be (?:replaced|set|filled) (?:in|by|at|when|below))/,
        "Placeholder - ask the sensor",
      ],
      [
        /^this is (?:just |only )?a (?:simplified )?(?:placeholder|mock|simulation)(?: function)?(?:\W*$|, )/,
        "This is a placeholder.",
      ],
    ],
    spares: "The placeholder shown in an empty field.",
  },
  {
    name: "a placeholder for what would be done",
    cues: ["placeholder"],
    ways: [
      [/^placeholder\b.*\bwould\b/, "Placeholder. A scale would tell."],
      [
        pattern`(?:^|\bis (?:just )?a )placeholder for\b[^.]*\b${anyOf("logic, implementation, calculation, integration, functionality, api calls?")}\b`,
        "Placeholder for the tax calculation",
      ],
    ],
    spares: "Placeholder for the search box",
  },
  {
    name: "made up for now",
    cues: ["for now"],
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
  {
    name: "only for show",
    cues: ["demo", "for this"],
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
  {
    name: "data for show",
    cues: ["demo"],
    needs: "made-up value",
    ways: [[pattern`(?<!\(\s)\b${FOR_DEMO}(?: purposes?| only|\W*$)`, "Three parcels for the demo"]],
    spares: "Lists the routes for the demo page.",
  },
  {
    name: "simulated",
    cues: ["simulat", "mock", "fake", "pretend"],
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
  {
    name: "made-up data",
    cues: ["mock", "dummy", "fake", "sample", "demo", "placeholder", "hard"],
    needs: "made-up value",
    ways: [
      [
        pattern`${LEAD_IN}mock(?:ed)?\b(?! (?:servers?|service worker|files?|functions?|mode|url|endpoints?|the)\b)`,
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
  {
    name: "made-up records",
    cues: ["dummy", "fake", "sample", "demo", "placeholder"],
    needs: "made-up records",
    ways: [
      [
        pattern`${LEAD_IN}(?:dummy|fake|sample|demo|placeholder) (?!the |an? |every |rates?\b|sizes?\b)(?:[\w-]+ ){0,2}\w+s\b`,
        "Fall back to sample parcels",
      ],
    ],
    spares: "Sample rates that the device takes",
  },
  {
    name: "one branch",
    cues: ["placeholder", "for now"],
    needs: "made-up result",
    ways: [
      [pattern`^placeholder for (?!.*\b${STATE_OF_PAGE})`, "Placeholder for other carriers"],
      [pattern`${FOR_NOW_WE}(?:return|assume|allow)\b`, "For now, assume that it is in stock"],
    ],
    spares: "Returns what is in stock now",
  },
  {
    name: "one value",
    cues: ["placeholder", "simulat", "mock", "dummy", "fake"],
    needs: "made-up number",
    ways: [
      [/^(?:placeholder|mock(?:ed)?|dummy|fake)(?: \w+){0,2}\W*$/, "Placeholder score"],
      [/^simulated\b/, "Simulated load of the server"],
    ],
    spares: "Holds the place of a row",
  },
  {
    name: "a part of a page",
    cues: ["placeholder", "goes", "will go", "simulat", "mock"],
    needs: "markup",
    ways: [
      [pattern`^(?!.*\b${STATE_OF_PAGE})(?:[\w-]+ ){1,4}placeholders?\W*$`, "Sales chart placeholder"],
      [pattern`^(?!.*\b${STATE_OF_PAGE})placeholder for `, "Placeholder for the sales chart"],
      [/\b(?:chart|graph|map|visuali[sz]ation|calendar) (?:goes|will go) here\b/, "The map goes here"],
      [/^(?:simulated|mock) (?:\w+ )?(?:chart|graph|map)\b/, "Mock bar chart with five bars"],
    ],
    spares: "Placeholder for a missing avatar",
  },
];

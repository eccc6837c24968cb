import { anyOf, pattern } from "../prose/wording.js";
import type { Admission } from "./admission.js";

const PROGRAM = anyOf(`implementation, app, application, system, scenario, version, project, setup, backend, product,
  deployment, service, environment, integration, game, solution`);
/** Steps that get skipped. Finished code uses "would" for what goes wrong: overflow, break, fail, cause. */
const STEP = anyOf(`analy[sz]e, authenticate, calculate, call, charge, check, come from, compare, compress, compute,
  connect, contain, decrypt, delete, download, encrypt, export, fetch, filter, generate, get, handle, implement,
  initiali[sz]e, integrate, involve, load, log, look up, mail, make an? (?:api|http|request|call), navigate, notify,
  open, parse, perform, persist, process, query, read, redirect, retrieve, save, scan, send, show, store, submit, sync,
  track, trigger, update, upload, use, validate, verify, need (?:an? )?(?:actual|real),
  be (?:an? )?(?:api|database|actual|real),
  be (?:calculated|determined|fetched|handled|loaded|populated|replaced|retrieved|saved|sent|stored)`);
const WOULD = "(?: would|'d)";
const USUALLY = "(?: (?:normally|typically|usually|actually|also|then))?";
/** Before one of these, "would" weighs a choice that was not taken. */
const NO_ALTERNATIVE = String.raw`(?!.*\b${anyOf(`but, however, otherwise, without, unless, because, instead, twice,
  again, too, so, if, which, since, wrong, every`)}\b)`;
const REAL = "(?:an? |the )?(?:real|actual)";

/** English for "the real thing would do more". */
export const SKIPPED_STEPS: readonly Admission[] = [
  {
    name: "not the real one",
    cues: ["real", "implement"],
    where: "anywhere",
    ways: [
      [pattern`\b(?:in|for) a real(?:[- ]world)? (?:\w+ )?${PROGRAM}\b`, "In a real app, this asks the server."],
      [pattern`\b(?:in|for) real ${PROGRAM}\b`, "In real implementation this is signed."],
      [/\bin a full implementation\b/, "In a full implementation it is cached."],
    ],
    spares: "Gives the real path.",
  },
  {
    name: "what the real one would do",
    cues: ["would", "'d ", "implement"],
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
  {
    name: "advice for production",
    cues: ["in production"],
    ways: [
      [/^in production,? (?:you should|this should (?:be|use|come))\b/, "In production this should be secret."],
      [
        /^in production,? (?:use(?! the)|replace|implement|integrate|store|fetch|verify)\b/,
        "Kept in memory (in production, use Redis)",
      ],
      [/^in production,? \w+ (?:an? |the )?(?:real|actual|proper)\b/, "In production, call the real bank."],
      [
        /^(?:use|replace)\b[^.]* (?:real|actual|proper|redis|database)\b[^.]* in production\W*$/,
        "Use a proper hash in production.",
      ],
    ],
    spares: "In production, errors go to the reporter.",
  },
  {
    name: "a step that is only described",
    cues: ["would", "'d "],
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
  {
    name: "where it would go",
    cues: ["would"],
    where: "anywhere",
    ways: [
      [/\bwould (?:go|be(?: \w+ed| shown| done)?|appear|happen) here\b/, "The chart would go here"],
      [/\bwould (?:need to )?be implemented\b(?! by\b)/, "Refunds would be implemented with a queue."],
    ],
    spares: "A lock would not help here.",
  },
  {
    name: "a gap to fill",
    cues: [
      "logic",
      "functionality",
      "implementation here",
      "implementation goes",
      "implementation will",
      "integration here",
      "api call",
    ],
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
  {
    name: "to be replaced",
    cues: ["replace", "update this", "update these"],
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
  {
    name: "put off",
    cues: ["implemented", "mvp"],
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
  {
    name: "what a value would take",
    cues: ["would"],
    needs: "made-up value",
    ways: [[/^would need (?:[\w-]+ ?){1,5}\W*$/, "Would need the sensor"]],
    spares: "A copy would need more memory.",
  },
];

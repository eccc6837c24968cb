import type { Node } from "../../core/outline/source.js";
import { spelledName, stringOf, unwrap } from "../../core/outline/syntax.js";
import { anyOf, pattern } from "../code/wording.js";
import { defineDetector, type DetectorVisit } from "./shared/detector.js";
import { forShow } from "./shared/for-show.js";
import { onRequest } from "./shared/on-request.js";
import { listed } from "./shared/summaries.js";

const AMOUNT = String.raw`[$€£₹]?\d[\d.,]*(?:%|[a-z]{1,3}\b)?`;
const SIGN = "[-+−↑↓↗↘] ?";
const PERIOD = anyOf("hour, day, week, month, quarter, year, period, semester, season");
const SINCE = String.raw`(?:from|vs\.?|since|than|compared (?:to|with)) (?:the )?(?:(?:last|previous) ${PERIOD}|yesterday)`;
/** "+12% from last month", "8% more than last week" or "+3 this week". */
const CHANGE_OVER_TIME = pattern`^(?:(?:${SIGN})?${AMOUNT} (?:\w+ ){0,2}${SINCE}|${SIGN}${AMOUNT} (?:\w+ ){0,2}(?:this ${PERIOD}|today))\W*$`;
const SIGNED_SHARE = pattern`^${SIGN}\d[\d.,]*%$`;
const NAMES_CHANGE = /^(?:change|trend|growth|delta)(?:value|percent(?:age)?|text|label)?$/i;

/** A change over time that is written into the code, and so never changes. */
export default defineDetector({
  evidence: "figure",
  finding: "This change over time is fixed in the code",
  foundIn: "code",
  triggers: [
    /(?:last|previous|this)\s+(?:hour|day|week|month|quarter|year|period|semester|season)|(?:yester|to)day(?<=\d[^\n]{1,50}|\d[^<]{1,80})/i,
    /(?:change|trend|growth|delta)\w*["']?\s*[:=]\s*\{?\s*["'`]?[-+−↑↓↗↘\d]/i,
  ],
  summaryOf: (clues) =>
    `${clues.length === 1 ? "A change that is" : "Changes that are"} fixed in the code${listed(clues)}`,
  visit: {
    JSXText(node, visit) {
      const { source } = visit.model;
      const range = [source.skipSpace(node.range[0]), source.skipSpaceBack(node.range[1])] as const;
      const text = node.value.replace(/\s+/g, " ").trim();
      if (CHANGE_OVER_TIME.test(text.toLowerCase())) visit.report({ range, text });
    },
    Property(node, visit) {
      if (!node.computed) checkValue(spelledName(node.key), node.value, visit);
    },
    JSXAttribute(node, visit) {
      const value = node.value?.type === "JSXExpressionContainer" ? node.value.expression : node.value;
      if (value) checkValue(spelledName(node.name), value, visit);
    },
  },
  exceptions: [
    {
      name: "no change, as before any data has come",
      applies: ({ text }) => !/[1-9]/.test(text),
      example: 'const EMPTY = { total: 0, change: "+0%" };',
    },
    forShow("const ReportPreview = () => <p>+12% from last month</p>;"),
    onRequest("const line = isDemo && <p>+12% from last month</p>;"),
  ],
});

function checkValue(name: string | undefined, given: Node, { model, place, report }: DetectorVisit): void {
  const value = unwrap(given);
  const text = value.type === "Literal" ? stringOf(value) : undefined;
  const { range } = place.node;
  if (text !== undefined) {
    const isShare = NAMES_CHANGE.test(name ?? "") && SIGNED_SHARE.test(text);
    if (isShare || CHANGE_OVER_TIME.test(text.toLowerCase())) report({ range, text });
  } else if (name === "change" && isNumber(value) && place.up && isCaptioned(place.up.node)) {
    report({ range, text: model.source.slice(value.range) });
  }
}

function isNumber(value: Node): boolean {
  const unsigned = value.type === "UnaryExpression" ? value.argument : value;
  return unsigned.type === "Literal" && typeof unsigned.value === "number";
}

/** Whether an object or a tag has a caption, as a card with one figure has. */
function isCaptioned(holder: Node): boolean {
  const names: Node[] = [];
  if (holder.type === "JSXOpeningElement") {
    names.push(...holder.attributes.flatMap((each) => ("name" in each ? each.name : [])));
  }
  if (holder.type === "ObjectExpression") {
    names.push(...holder.properties.flatMap((each) => ("key" in each ? each.key : [])));
  }
  return names.some((name) => /^(?:title|label|name)$/.test(spelledName(name) ?? ""));
}

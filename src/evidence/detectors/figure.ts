import type { Node } from "../../core/outline/source.js";
import { spelledName, unwrap } from "../../core/outline/syntax.js";
import { anyOf, pattern } from "../code/wording.js";
import { attributeValueOf } from "./shared/controls.js";
import { defineDetector, type DetectorVisit } from "./shared/detector.js";
import { forShow } from "./shared/for-show.js";
import { onRequest } from "./shared/on-request.js";
import { listOfTexts } from "./shared/summaries.js";

const AMOUNT = String.raw`[$€£₹]?\d[\d.,]*(?:%|[a-z]{1,3}\b)?`;
const SIGN = "[-+−↑↓↗↘] ?";
const PERIOD = anyOf("hour, day, week, month, quarter, year, period, semester, season");
const SINCE = String.raw`(?:from|vs\.?|since|than|compared (?:to|with)) (?:the )?(?:(?:last|previous) ${PERIOD}|yesterday)`;
/** "+12% from last month" or "8% more than last week". */
const CHANGE_SINCE = String.raw`(?:${SIGN})?${AMOUNT} (?:\w+ ){0,2}${SINCE}`;
/** "+3 this week". */
const CHANGE_DURING = String.raw`${SIGN}${AMOUNT} (?:\w+ ){0,2}(?:this ${PERIOD}|today)`;
const CHANGE_OVER_TIME = pattern`^(?:${CHANGE_SINCE}|${CHANGE_DURING})\W*$`;
const SIGNED_PERCENTAGE = pattern`^${SIGN}\d[\d.,]*%$`;
const NAME_OF_CHANGE = /^(?:change|trend|growth|delta)(?:value|percent(?:age)?|text|label)?$/i;

/** A change over time that is written into the code, and so never changes. */
export default defineDetector({
  evidence: "figure",
  finding: "This change over time is fixed in the code",
  foundIn: "code",
  triggers: [
    /(?:last|previous|this)\s+(?:hour|day|week|month|quarter|year|period|semester|season)/i,
    /day(?<=(?:yester|to)day)(?<=\d[^\n]{1,50}|\d[^<]{1,80})/i,
    /(?:change|trend|growth|delta)\w*["']?\s*[:=]\s*\{?\s*["'`]?[-+−↑↓↗↘\d]/i,
  ],
  summaryOf: (clues) =>
    `${clues.length === 1 ? "A change that is" : "Changes that are"} fixed in the code${listOfTexts(clues)}`,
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
      const value = attributeValueOf(node);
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

/**
 * Reports the value of a key or an attribute, if it is a change over time that is written out, such as "+12% from last
 * month".
 */
function checkValue(name: string | undefined, given: Node, { model, place, report }: DetectorVisit): void {
  const value = unwrap(given);
  const { range } = place.node;
  if (value.type === "Literal" && typeof value.value === "string") {
    const text = value.value;
    // A bare percentage counts only under a name for a change, as in `trend: "+8%"`.
    const isChangeInPercent = NAME_OF_CHANGE.test(name ?? "") && SIGNED_PERCENTAGE.test(text);
    if (isChangeInPercent || CHANGE_OVER_TIME.test(text.toLowerCase())) report({ range, text });
    return;
  }
  // A number counts only as a `change` beside a caption, as in `<Stat title="Sales" change={-4} />`.
  if (name !== "change" || !isNumber(value)) return;
  if (place.up && hasCaption(place.up.node)) report({ range, text: model.source.slice(value.range) });
}

function isNumber(value: Node): boolean {
  const unsigned = value.type === "UnaryExpression" ? value.argument : value;
  return unsigned.type === "Literal" && typeof unsigned.value === "number";
}

/** Whether an object or a tag has a caption, as a card with one figure has. */
function hasCaption(container: Node): boolean {
  const isCaption = (name: Node) => /^(?:title|label|name)$/.test(spelledName(name) ?? "");
  if (container.type === "JSXOpeningElement") {
    return container.attributes.some((each) => each.type === "JSXAttribute" && isCaption(each.name));
  }
  if (container.type === "ObjectExpression") {
    return container.properties.some((each) => each.type === "Property" && isCaption(each.key));
  }
  return false;
}

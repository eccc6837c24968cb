import type { Node } from "../../../core/outline/source.js";
import { calledName, keyName, stringOf, unwrap } from "../../../core/outline/syntax.js";
import { isMadeUp } from "../../code/made-up.js";
import { wordsInName } from "../../prose/names.js";
import { anyOf, pattern } from "../../code/wording.js";

// What a list of written-out records is about, as its keys and values tell.

/** A record's values, by the words of their keys. */
export type Fields = ReadonlyMap<string, Node>;

const MONTH = anyOf("jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec");
const WEEKDAY = anyOf("mon, tue, wed, thu, fri, sat, sun");
/** The start of 2025-03-02, 2/3/2025, "march 2, 2025" or "2 march 2025". */
const DATE = pattern`^(?:\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4}|${MONTH}\w* \d\d?, \d{4}|\d\d? ${MONTH}\w* \d{4})`;
/** A time that is told from now, and so cannot stay true. */
const RELATIVE_TIME = /^(?:\d+ ?[a-z]+ ago|yesterday|just now)$/;
const TIME_OF_DAY = String.raw`\d\d?:\d\d|\d\d? ?[ap]m`;
const WEEK_OR_QUARTER = String.raw`w(?:eek )?\d+|q[1-4](?: \d+)?`;
const ISO_MONTH_OR_DAY = String.raw`\d{4}-\d\d(?:-\d\d)?`;
/** A label on the time axis of a chart. */
const TIME_OF_POINT = pattern`^(?:${MONTH}\w*(?: \d+)?|${WEEKDAY}\w*|${TIME_OF_DAY}|${WEEK_OR_QUARTER}|${ISO_MONTH_OR_DAY})$`;
const EMAIL = /^[\w.+-]+@[\w.-]+\.\w+$/;
const KEY_OF_EVENT = /^(?:id|status|amount|total)$|^\w+ id$/;
const KEY_OF_TIME = /^(?:date|time|timestamp|month|day|hour|week|quarter|period|name)$/;
const FEWEST_POINTS = 4;

/** The fields of each record of a list, if it is nothing but records. */
export function recordsIn(list: Node): Fields[] | undefined {
  if (list.type !== "ArrayExpression" || list.elements.length === 0) return undefined;
  const records: Fields[] = [];
  for (const element of list.elements) {
    const fields = element && fieldsOf(unwrap(element));
    if (!fields) return undefined;
    records.push(fields);
  }
  return records;
}

/** The values of an object with several keys and no spread, by the words of their keys: "user id" for `userId`. */
function fieldsOf(record: Node): Fields | undefined {
  if (record.type !== "ObjectExpression" || record.properties.length < 2) return undefined;
  const fields = new Map<string, Node>();
  for (const member of record.properties) {
    if (member.type !== "Property") return undefined;
    const key = keyName(member.key, member.computed) ?? "";
    fields.set(wordsInName(key).join(" "), unwrap(member.value));
  }
  return fields;
}

/** The strings among a record's values, in lower case. That of `new Date("…")` is one of them. */
function textsOf(fields: Fields): string[] {
  const texts: string[] = [];
  for (const value of fields.values()) {
    const isDate = value.type === "NewExpression" && calledName(value) === "Date";
    const given = isDate ? value.arguments[0] : value;
    if (given?.type === "Literal" && typeof given.value === "string") texts.push(given.value.toLowerCase());
  }
  return texts;
}

/** Whether a record has a time such as "2 hours ago", "yesterday" or "just now". */
const hasRelativeTime = (fields: Fields) => textsOf(fields).some((text) => RELATIVE_TIME.test(text));
const hasDate = (fields: Fields) => hasRelativeTime(fields) || textsOf(fields).some((text) => DATE.test(text));
/** Whether a record has a time such as "2 hours ago". "Yesterday" is left out, as it may be an option of a filter. */
const hasTimeEndingInAgo = (fields: Fields) =>
  textsOf(fields).some((text) => RELATIVE_TIME.test(text) && text.endsWith("ago"));
const hasEmail = (fields: Fields) => textsOf(fields).some((text) => EMAIL.test(text));
/** Whether a record has a key such as `id`, `userId`, `status` or `amount`. */
const hasEventKey = (fields: Fields) => [...fields.keys()].some((key) => KEY_OF_EVENT.test(key));

/** Whether the record at an index of its list holds a number, other than its id or its position in the list. */
export function hasFigure(fields: Fields, index: number): boolean {
  // A position may be counted from 0 or from 1. Zero itself is never a figure.
  const nonFigures = [0, index, index + 1];
  const isFigure = (value: Node) =>
    value.type === "Literal" && typeof value.value === "number" && !nonFigures.includes(value.value);
  return [...fields].some(([key, value]) => key !== "id" && isFigure(value));
}

/** Whether a record is a point of a chart over time, with fixed values, such as `{ month: "Jan", sales: 40 }`. */
function isPoint(fields: Fields): boolean {
  const isTime = (value: Node) => TIME_OF_POINT.test(stringOf(value)?.toLowerCase() ?? "");
  const hasTime = [...fields].some(([key, value]) => KEY_OF_TIME.test(key) && isTime(value));
  return hasTime && [...fields.values()].every((value) => isMadeUp(value));
}

/** Whether some records are the points of a chart. Those that all have an id are events instead. */
function isSeries(records: readonly Fields[]): boolean {
  if (records.length < FEWEST_POINTS || records.every((fields) => fields.has("id"))) return false;
  return records.every(isPoint) && records.some(hasFigure);
}

/** Says what some records are, such as "5 people with dates", if they are of people, of events or of a series. */
export function describeRecords(records: readonly Fields[]): string | undefined {
  const count = records.length;
  if (count <= 1) return undefined;
  if (isSeries(records)) return `${count} points over time`;

  const isTrueOfMost = (passes: (fields: Fields) => boolean) => records.filter(passes).length > count / 2;
  // The key of an event is one such as an id, a status or an amount.
  const areEvents = records.every(hasEventKey);
  const arePeople = areEvents && records.every(hasEmail);
  if (arePeople) return `${count} people with ${isTrueOfMost(hasDate) ? "dates" : "contacts"}`;
  if (areEvents && isTrueOfMost(hasDate)) return `${count} records with dates`;
  // Records without an id, a status or an amount count only if they have times such as "2 hours ago".
  if (isTrueOfMost(hasRelativeTime) && records.some(hasTimeEndingInAgo)) return `${count} records with dates`;
  return undefined;
}

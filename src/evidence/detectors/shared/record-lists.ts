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
const DATE = pattern`^(?:\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4}|${MONTH}\w* \d\d?, \d{4}|\d\d? ${MONTH}\w* \d{4})`;
/** A time that is told from now, and so cannot stay true. */
const AGO = /^(?:\d+ ?[a-z]+ ago|yesterday|just now)$/;
const TIME_OF_POINT = pattern`^(?:${MONTH}\w*(?: \d+)?|${WEEKDAY}\w*|\d\d?:\d\d|\d\d? ?[ap]m|w(?:eek )?\d+|q[1-4](?: \d+)?|\d{4}-\d\d(?:-\d\d)?)$`;
const EMAIL = /^[\w.+-]+@[\w.-]+\.\w+$/;
const MARKS_EVENT = /^(?:id|status|amount|total)$|^\w+ id$/;
const NAMES_TIME = /^(?:date|time|timestamp|month|day|hour|week|quarter|period|name)$/;
const FEWEST_POINTS = 4;

/** The fields of each record of a list, if it is nothing but records. */
export function recordsIn(list: Node): Fields[] | undefined {
  if (list.type !== "ArrayExpression") return undefined;
  const records = list.elements.map((element) => (element ? fieldsOf(unwrap(element)) : undefined));
  return records.length > 0 && records.every((each) => each !== undefined) ? records : undefined;
}

function fieldsOf(record: Node): Fields | undefined {
  if (record.type !== "ObjectExpression" || record.properties.length < 2) return undefined;
  const fields = new Map<string, Node>();
  for (const member of record.properties) {
    if (member.type !== "Property") return undefined;
    fields.set(wordsInName(keyName(member.key, member.computed) ?? "").join(" "), unwrap(member.value));
  }
  return fields;
}

function textsOf(fields: Fields): string[] {
  return [...fields.values()].flatMap((value) => {
    const given = value.type === "NewExpression" && calledName(value) === "Date" ? value.arguments[0] : value;
    return given?.type === "Literal" ? (stringOf(given)?.toLowerCase() ?? []) : [];
  });
}

const hasAgo = (fields: Fields) => textsOf(fields).some((text) => AGO.test(text));
const hasDate = (fields: Fields) => hasAgo(fields) || textsOf(fields).some((text) => DATE.test(text));
// "Yesterday" alone may be an option of a filter.
const hasCountedAgo = (fields: Fields) => textsOf(fields).some((text) => AGO.test(text) && text.endsWith("ago"));
const hasEmail = (fields: Fields) => textsOf(fields).some((text) => EMAIL.test(text));
const hasEventKey = (fields: Fields) => [...fields.keys()].some((key) => MARKS_EVENT.test(key));

/** Whether a record holds a number that does not just count the records. */
export function hasFigure(fields: Fields, index: number): boolean {
  const isFigure = (value: Node) =>
    value.type === "Literal" && typeof value.value === "number" && ![0, index, index + 1].includes(value.value);
  return [...fields].some(([key, value]) => key !== "id" && isFigure(value));
}

function isPoint(fields: Fields): boolean {
  const isTime = ([key, value]: [string, Node]) =>
    NAMES_TIME.test(key) && TIME_OF_POINT.test(stringOf(value)?.toLowerCase() ?? "");
  return [...fields].some(isTime) && [...fields.values()].every((value) => isMadeUp(value));
}

/** Says what some records are, such as "5 people with dates", if they are of people, of events or of a series. */
export function describeRecords(records: readonly Fields[]): string | undefined {
  const { length } = records;
  const isMostly = (passes: (fields: Fields) => boolean) => 2 * records.filter(passes).length > length;
  const areEvents = length > 1 && records.every(hasEventKey);
  const isSeries = length >= FEWEST_POINTS && records.every(isPoint) && records.some(hasFigure);
  if (isSeries && !records.every((fields) => fields.has("id"))) return `${length} points over time`;
  if (areEvents && records.every(hasEmail)) return `${length} people with ${isMostly(hasDate) ? "dates" : "contacts"}`;
  const areDated = areEvents ? isMostly(hasDate) : length > 1 && isMostly(hasAgo) && records.some(hasCountedAgo);
  return areDated ? `${length} records with dates` : undefined;
}

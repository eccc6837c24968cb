/** Something that work waits for, written in brackets in an annotation's or a TODO's text. */
export type Condition = { readonly written: string } & (
  | { readonly kind: "date"; readonly date: string }
  | { readonly kind: "version"; readonly range: string }
  | { readonly kind: "dependency" | "peer" | "engine"; readonly name: string; readonly range: string }
  | { readonly kind: "present" | "absent"; readonly name: string }
  | { readonly kind: "faulty"; readonly fault: string }
);

const PACKAGE = String.raw`(?:@[\w.-]+/[\w.-]+|\d*[a-z][\w.-]*)`;
const AT_LEAST = /^v?(\d+(?:\.\d+){0,2}(?:-[\w.-]+)?)(?:\.x)*(\+?)$/;
const DEPENDENCY = new RegExp(String.raw`^(?:(engine|peer):)?(${PACKAGE})@(\S.*)$`, "i");
const PRESENCE = new RegExp(`^([+-])(${PACKAGE})$`, "i");
const ADDRESS = /^[\w.+-]+@[\w.-]+\.[a-z]{2,}$/i;

/** What is meant as a condition although it is none, with what to say about it. */
const MISTAKES: readonly (readonly [RegExp, string])[] = [
  [/^2\d{3} ?[-/.] ?\d\d?(?!\d)|^\d\d?[-/.]\d\d?[-/.]2\d{3}\b/, "it is not a date in the form YYYY-MM-DD"],
  [/^(?:[<>=^~≥]+ ?(?:v?\d|$)|v?\d+\.\d+\.\d+|v\d[\d.]*$|\d[\d.]* \+$)/, "write a version as 2.0.0+ or >=2.0.0"],
  [new RegExp(`^[+-] ${PACKAGE}$`, "i"), "it has a stray space"],
  [
    new RegExp(String.raw`^${PACKAGE}(?: ?@ ?(?:[<>=^~]|v?\d|$)|[<>]=?\d)`, "i"),
    "write a dependency as name@4, without spaces",
  ],
  [/^(?:engines?|peer) ?:/i, "write it as engine:node@22 or peer:name@3, without spaces"],
];

// A formatter may escape a bracket, wrap a line inside one, or cut off its end.
const BRACKETS = /`?\\?\[([^[\]\\]{0,300})(?:\\?(\])`?)?/y;
/** What may stand before a condition: punctuation, an owner, a ticket id or a link. */
const LEAD_IN = new RegExp(
  [
    String.raw`[\s:,(]*\((?=\[)|[\s:,)\-–—]+`,
    String.raw`\([^()[\]]{0,80}\)|@[\w.-]+`,
    String.raw`(?:[A-Z][A-Z\d]*-|(?:[\w.-]{1,80}/[\w.-]{1,80})?#)?\d+\b(?![-.]\d)`,
    String.raw`https?://[^\s[]+`,
    // An owner or a term before a colon, unless the word says that the date is no deadline.
    String.raw`(?!since|added|created|updated|written|date|see)[A-Z.\u00c0-\uffff]{1,40}(?= ?:)`,
    String.raw`(?:TODO|FIXME|HACK|XXX|BUG|NOTE)\b`,
  ].join("|"),
  "iy",
);

/** Brackets that end a text, unless the word before them says that their date is no deadline. */
const CLOSING_BRACKETS =
  /(?<!\b(?:since|added|created|updated|written|dated?|see|as of|on|from|in):?)\s`?\\?\[([^[\]\\]{1,300})\\?\]`?\.?$/i;
const INSIDE_BRACKETS = /(?<=\[)[^[\]\\]{1,300}(?=\\?\])/g;
const DATES = /\b\d{4}-\d\d?-\d\d?\b/g;
const CUT_SHORT = "it is cut short. A formatter may do that to an = in brackets, so write 2.0.0+ or name@4";

/**
 * The conditions that open a text, and the dates that end it. Whatever else is in their brackets is passed over.
 * `terms` are the words such as `TODO` that may come first.
 */
export function conditionsIn(text: string, terms: readonly string[]): Condition[] {
  if (!text.includes("[")) return [];
  const { conditions, proseStart } = openingConditionsOf(text, terms);
  // Brackets at the end count only after a space, and that may be the character just before the prose.
  const justBeforeProse = Math.max(0, proseStart - 1);
  return [...conditions, ...closingDatesOf(text.slice(justBeforeProse))];
}

/** The conditions before the first word of a text's prose, and the offset of that word. */
function openingConditionsOf(text: string, terms: readonly string[]): { conditions: Condition[]; proseStart: number } {
  const conditions: Condition[] = [];
  let at = 0;
  for (;;) {
    const [brackets, inside = "", closer] = matchAt(BRACKETS, text, at) ?? [];
    if (brackets === undefined) {
      // Pass over what may stand before a condition, such as an owner, a ticket or a `TODO`. Anything else is prose.
      const leadIn = matchAt(LEAD_IN, text, at)?.[0] ?? terms.find((term) => text.startsWith(term, at));
      if (leadIn === undefined) return { conditions, proseStart: at };
      at += leadIn.length;
      continue;
    }
    at += brackets.length;
    // The brackets never close.
    if (closer === undefined) return { conditions: [...conditions, ...cutShortIn(inside)], proseStart: at };
    // [2027-03-01](notes.md) is a link.
    if (text[at] !== "(") conditions.push(...conditionsListedIn(inside));
  }
}

/** The match of a sticky pattern that starts exactly at an offset. */
function matchAt(sticky: RegExp, text: string, offset: number): RegExpExecArray | null {
  sticky.lastIndex = offset;
  return sticky.exec(text);
}

/**
 * The dates in the brackets that end a text. Only a date counts there, as `[-verbose]` or `[2.0.0+]` is as likely a
 * remark.
 */
function closingDatesOf(text: string): Condition[] {
  const inside = CLOSING_BRACKETS.exec(text.trimEnd())?.[1] ?? "";
  return conditionsListedIn(inside).filter(({ kind }) => kind === "date");
}

/** A faulty condition for brackets that never close, if one of their entries starts as a condition does. */
function cutShortIn(inside: string): Condition[] {
  // With no bracket to end it, an entry may run on into the prose, so only its first word is read.
  const firstWords = entriesOf(inside).map((entry) => entry.split(" ")[0] ?? "");
  const written = firstWords.find(readCondition);
  return written === undefined ? [] : [{ written, kind: "faulty", fault: CUT_SHORT }];
}

/** The conditions among the entries in one pair of brackets. */
function conditionsListedIn(inside: string): Condition[] {
  return entriesOf(inside).flatMap((entry) => readCondition(entry) ?? []);
}

/** What commas separate in a pair of brackets. */
function entriesOf(inside: string): string[] {
  return inside.split(",").map((entry) => entry.replace(/\s+/g, " ").trim());
}

/** A text without its dates, and without the conditions in its brackets. A ticket or an owner beside them stays. */
export function withoutConditions(text: string): string {
  const withoutListed = text.replace(INSIDE_BRACKETS, (inside) => {
    const others = entriesOf(inside).filter((entry) => !readCondition(entry));
    return others.join(", ");
  });
  return withoutListed.replace(DATES, "");
}

/** The condition that one entry in brackets is, or is meant to be. A ticket or an owner gives nothing. */
function readCondition(written: string): Condition | undefined {
  // 2027-03-01
  if (/^\d{4}-\d\d?-\d\d?$/.test(written)) return { written, kind: "date", date: written };
  // >=2.0.0
  const isComparison = /^>=? ?v?\d[\w.+-]*$/.test(written);
  // 2.0.0+
  const isVersionWithPlus = AT_LEAST.test(written) && written.endsWith("+");
  if (isComparison || isVersionWithPlus) return { written, kind: "version", range: rangeOf(written) };
  // `kim@example.org` is an owner. `zod@4.0.0-beta.next` has the same shape, but a version follows its `@`.
  const isEmailAddress = ADDRESS.test(written) && !AT_LEAST.test(written.split("@").at(-1) ?? "");
  if (isEmailAddress) return undefined;
  return readDependency(written) ?? readPresence(written) ?? readMistake(written);
}

/** The condition that waits for a version of a package: `zod@4`, `peer:vue@3` or `engine:node@22`. */
function readDependency(written: string): Condition | undefined {
  const [, prefix, name, range] = DEPENDENCY.exec(written) ?? [];
  if (name === undefined || range === undefined) return undefined;
  // A range opens with an operator or a number, or is `latest`, `next` or `x`.
  if (!/^(?:[<>=^~*]|v?\d|(?:latest|next|x)$)/.test(range)) return undefined;
  if (prefix === undefined) return { written, kind: "dependency", name, range: rangeOf(range) };
  const kind = prefix.toLowerCase() === "peer" ? "peer" : "engine";
  return { written, kind, name, range: rangeOf(range) };
}

/** The condition that waits for a package to be added, as in `+zod`, or removed, as in `-moment`. */
function readPresence(written: string): Condition | undefined {
  const [, sign, name] = PRESENCE.exec(written) ?? [];
  if (name === undefined) return undefined;
  return { written, kind: sign === "+" ? "present" : "absent", name };
}

/** A faulty condition, if an entry is one of the known ways to miswrite one. */
function readMistake(written: string): Condition | undefined {
  const [, fault] = MISTAKES.find(([pattern]) => pattern.test(written)) ?? [];
  return fault === undefined ? undefined : { written, kind: "faulty", fault };
}

/** The semver range for what is written. A bare version such as `4` or `2.0.0+` means that one or any later. */
function rangeOf(written: string): string {
  return written.replace(AT_LEAST, ">=$1");
}

/** Whether text is a day of the calendar, written YYYY-MM-DD. */
export function isDate(text: string): boolean {
  const time = Date.parse(`${text}T00:00:00Z`);
  // A day such as 02-30 rolls over into the next month, and so does not come back the same.
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === text;
}

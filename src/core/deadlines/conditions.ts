/** Something that work waits for, written in brackets at the start of an annotation's or a TODO's text. */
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

/** The conditions that open a text. Whatever else is in their brackets is passed over. */
export function conditionsIn(text: string, terms: readonly string[]): Condition[] {
  const conditions: Condition[] = [];
  if (!text.includes("[")) return conditions;
  for (let at = 0; ;) {
    BRACKETS.lastIndex = LEAD_IN.lastIndex = at;
    const [whole, inside = "", closer] = BRACKETS.exec(text) ?? [];
    if (whole === undefined) {
      const skipped = LEAD_IN.exec(text)?.[0] ?? terms.find((term) => text.startsWith(term, at));
      if (skipped === undefined) return conditions;
      at += skipped.length;
      continue;
    }
    at += whole.length;
    const items = inside.split(",").map((item) => item.replace(/\s+/g, " ").trim());
    if (closer === undefined) {
      const opening = items.map((item) => item.split(" ", 1).join()).find(readCondition);
      const fault = "it is cut short. A formatter may do that to an = in brackets, so write 2.0.0+ or name@4";
      return opening === undefined ? conditions : [...conditions, { written: opening, kind: "faulty", fault }];
    }
    // Brackets followed by `(` are a Markdown link.
    if (text[at] !== "(") conditions.push(...items.flatMap((item) => readCondition(item) ?? []));
  }
}

function readCondition(written: string): Condition | undefined {
  if (/^\d{4}-\d\d?-\d\d?$/.test(written)) return { written, kind: "date", date: written };
  if (/^>=? ?v?\d[\w.+-]*$/.test(written) || AT_LEAST.exec(written)?.[2] === "+") {
    return { written, kind: "version", range: rangeOf(written) };
  }
  if (ADDRESS.test(written) && !AT_LEAST.test(written.split("@").at(-1) ?? "")) return undefined;
  const [, prefix, name, range] = DEPENDENCY.exec(written) ?? [];
  if (name !== undefined && range !== undefined && /^(?:[<>=^~*]|v?\d|(?:latest|next|x)$)/.test(range)) {
    if (prefix === undefined) return { written, kind: "dependency", name, range: rangeOf(range) };
    const kind = prefix.toLowerCase() === "peer" ? "peer" : "engine";
    return { written, kind, name, range: rangeOf(range) };
  }
  const [, sign, other] = PRESENCE.exec(written) ?? [];
  if (other !== undefined) return { written, kind: sign === "+" ? "present" : "absent", name: other };
  const fault = MISTAKES.find(([pattern]) => pattern.test(written))?.[1];
  return fault === undefined ? undefined : { written, kind: "faulty", fault };
}

/** A bare version means that one or any later. */
function rangeOf(written: string): string {
  return written.replace(AT_LEAST, ">=$1");
}

/** Whether text is a day of the calendar, written YYYY-MM-DD. */
export function isDate(text: string): boolean {
  const time = Date.parse(`${text}T00:00:00Z`);
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === text;
}

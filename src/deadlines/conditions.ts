/** Something that an annotation waits for, written in brackets at the start of its text. */
export type Condition = { readonly written: string } & (
  | { readonly kind: "date"; readonly date: string }
  | { readonly kind: "version"; readonly range: string }
  | { readonly kind: "dependency"; readonly name: string; readonly range: string }
  | { readonly kind: "present" | "absent"; readonly name: string }
);

// Brackets followed by `(` are a Markdown link.
const BRACKETS = /\s*(`?)\[([^[\]\n]{1,300})\]\1(?!\()/y;
const PACKAGE = String.raw`(?:@[\w.-]+/[\w.-]+|\d*[a-z][\w.-]*)`;
const DEPENDENCY = new RegExp(`^(${PACKAGE})@([<>=^~].*)$`, "i");
const PRESENCE = new RegExp(`^([+-])(${PACKAGE})$`, "i");

/** The conditions that open a text. Other bracketed words, such as a ticket id, end the list. */
export function conditionsIn(text: string): Condition[] {
  const conditions: Condition[] = [];
  BRACKETS.lastIndex = 0;
  for (let match = BRACKETS.exec(text); match; match = BRACKETS.exec(text)) {
    const read = (match[2] ?? "").split(",").map((part) => readCondition(part.trim()));
    if (!read.every((condition) => condition !== undefined)) break;
    conditions.push(...read);
  }
  return conditions;
}

function readCondition(written: string): Condition | undefined {
  if (/^\d{4}-\d\d?-\d\d?$/.test(written)) return { written, kind: "date", date: written };
  if (/^>=?\s*v?\d[\w.+-]*$/.test(written)) return { written, kind: "version", range: written };
  const [, name, range] = DEPENDENCY.exec(written) ?? [];
  if (name !== undefined && range !== undefined) return { written, kind: "dependency", name, range };
  const [, sign, other] = PRESENCE.exec(written) ?? [];
  return other === undefined ? undefined : { written, kind: sign === "+" ? "present" : "absent", name: other };
}

/** Whether text is a day of the calendar, written YYYY-MM-DD. */
export function isDate(text: string): boolean {
  const time = Date.parse(`${text}T00:00:00Z`);
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === text;
}

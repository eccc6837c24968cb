/** One way of putting something. A test runs every entry's examples. */
export interface Wording {
  readonly name: string;
  readonly pattern: RegExp;
  /** Text that this entry must act on. */
  readonly catches: string;
  /** Text that looks much the same, which it must leave alone. */
  readonly spares: string;
}

export function matchesAny(table: readonly Wording[], text: string): boolean {
  return table.some(({ pattern }) => pattern.test(text));
}

/** The entries of a list that is written with commas. */
export function wordList(list: string): string[] {
  return list.trim().split(/,\s+/);
}

/** A piece of a regular expression that matches any entry of a list that is written with commas. */
export function anyOf(list: string): string {
  return `(?:${wordList(list).join("|")})`;
}

/** A template tag that makes a regular expression, so that pieces from `anyOf` can be put into it. */
export function pattern(...parts: Parameters<typeof String.raw>): RegExp {
  return new RegExp(String.raw(...parts));
}

// No phrase is this long, and the cut keeps the patterns linear.
const LONGEST = 600;

/** Text as the patterns see it: on one line, in lower case and without accents. */
export function plainWords(text: string): string {
  const lower = text.slice(0, LONGEST).toLowerCase().replace(/\s+/g, " ").trim();
  const withoutAccents = lower.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  // NFD also split the voicing marks from Japanese letters, and NFC joins them again.
  return withoutAccents.normalize("NFC").replaceAll("’", "'");
}

/** Control characters but the tab, line separators, and the marks that change the direction of text. */
const CONTROL = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const ONLY_SPACES = /^[ \u00a0]+$/;
const BEFORE_THOUSANDS = /\B(?=(?:\d{3})+$)/g;

/**
 * Text from a file or a file name, on one line, with nothing that a terminal would obey or that reorders what is shown.
 */
export function printable(text: string): string {
  const oneLine = text.replace(/\s+/g, (run) => (ONLY_SPACES.test(run) ? run : " "));
  return harmless(oneLine);
}

/** Spells out a line's control characters, as in `\u001b`, so that no terminal obeys them. Tabs and spaces stay. */
export function harmless(line: string): string {
  return line.replace(CONTROL, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A number with its noun, as in "1,200 files". `toLocaleString` takes longer to load than the report takes to print. */
export function count(value: number, noun?: string): string {
  const number = String(value).replace(BEFORE_THOUSANDS, ",");
  if (noun === undefined) return number;
  return value === 1 ? `${number} ${noun}` : `${number} ${noun}s`;
}

/**
 * Text from a file or a file name, on one line, with nothing that a terminal would obey or that reorders what is shown.
 */
export function printable(text: string): string {
  return harmless(text.replace(/\s+/g, (space) => (/^[ \u00a0]+$/.test(space) ? space : " ")));
}

/** Spells out the control characters in a line whose tabs and spaces matter. */
export function harmless(line: string): string {
  return line.replace(
    /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A number with its noun. `toLocaleString` would first take longer to load than the report takes to print. */
export function count(value: number, noun?: string): string {
  const number = String(value).replace(/\B(?=(?:\d{3})+$)/g, ",");
  return noun === undefined ? number : `${number} ${noun}${value === 1 ? "" : "s"}`;
}

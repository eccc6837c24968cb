/** A text as a part of a regular expression that matches just that text, in JavaScript and in git. */
export function asLiteral(text: string): string {
  // Put a backslash before each character that has a meaning in a pattern.
  return text.replace(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`);
}

/** At most some characters of a text, with an ellipsis where it had more. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.slice(0, most).join("") + (characters.length > most ? "…" : "");
}

type Span = readonly [start: number, end: number];

/** The text from `start` to `end`, with one space in place of each of `parts`. The parts may overlap. */
export function withoutSpans(text: string, [start, end]: Span, parts: readonly { readonly range: Span }[]): string {
  let kept = "";
  let copiedUpTo = start;
  for (const { range } of parts.toSorted((a, b) => a.range[0] - b.range[0])) {
    const [partStart, partEnd] = range;
    kept += `${text.slice(copiedUpTo, partStart)} `;
    // A part that lies inside an earlier one ends before `copiedUpTo`.
    copiedUpTo = Math.max(copiedUpTo, partEnd);
  }
  return kept + text.slice(copiedUpTo, end);
}

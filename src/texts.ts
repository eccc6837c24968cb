/** A text as a part of a regular expression that matches just that text, in JavaScript and in git. */
export function asLiteral(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`);
}

/** At most some characters of a text, with an ellipsis where it had more. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.slice(0, most).join("") + (characters.length > most ? "…" : "");
}

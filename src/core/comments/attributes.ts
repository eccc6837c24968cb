const QUOTED = /"[^"]*"|'[^']*'|“[^“”]*”|‘[^‘’]*’/;
const UNQUOTED = /[^\s,]*/;
/** A `name=value` pair, with the spaces and commas after it. */
const PAIR = new RegExp(String.raw`([A-Za-z]\w*)=(?:(${QUOTED.source})|(${UNQUOTED.source}))[\s,]*`, "gy");

/** Splits the `name=value` pairs that open an annotation's text from the words after them. */
export function readAttributes(text: string): { attributes: Map<string, string>; rest: string } {
  const attributes = new Map<string, string>();
  let end = 0;
  // `PAIR` is sticky, so the pairs follow each other without a gap from the start of the text.
  for (const [pair, name = "", quoted, unquoted = ""] of text.matchAll(PAIR)) {
    attributes.set(name, quoted ? quoted.slice(1, -1) : unquoted);
    end += pair.length;
  }
  return { attributes, rest: text.slice(end) };
}

const PAIR = /([A-Za-z]\w*)=(?:"([^"]*)"|'([^']*)'|“([^“”]*)”|‘([^‘’]*)’|([^\s,]*))[\s,]*/y;

/** Splits the `name=value` pairs that open an annotation's text from the words after them. */
export function readAttributes(text: string): { attributes: Map<string, string>; rest: string } {
  const attributes = new Map<string, string>();
  let end = (PAIR.lastIndex = 0);
  for (let pair = PAIR.exec(text); pair; pair = PAIR.exec(text)) {
    const [, name = "", ...spellings]: (string | undefined)[] = pair;
    attributes.set(name, spellings.find((value) => value !== undefined) ?? "");
    end = PAIR.lastIndex;
  }
  return { attributes, rest: text.slice(end) };
}

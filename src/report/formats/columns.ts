const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

/** How many cells of a terminal a text takes. An emoji's two code units stand for its two. */
export function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** The spaces that fill a column after a text. */
export function gapAfter(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - widthOf(text)));
}

/** A text in lines of at most some width. It is broken at spaces, and inside a word only if that fits no line. */
export function wrapped(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  let line = "";
  const add = (piece: string, separator: string) => {
    const longer = line === "" ? piece : line + separator + piece;
    if (widthOf(longer) <= width) {
      line = longer;
    } else {
      lines.push(line);
      line = piece;
    }
  };
  for (const word of text.split(/ +/)) {
    const [first = "", ...rest] = widthOf(word) > width ? [...word] : [word];
    add(first, " ");
    for (const character of rest) add(character, "");
  }
  return [...lines, line];
}

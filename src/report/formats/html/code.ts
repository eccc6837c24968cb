import type { Entry } from "../../entries.js";
import { markup, type Html } from "./markup.js";

interface NumberedLine {
  readonly number: number;
  readonly text: string;
}

/** The lines of code around an entry, as text, with its own line picked out. */
export function codeOf({ excerpt, line }: Entry): Html | undefined {
  if (!excerpt) return undefined;
  const numbered = excerpt.lines.map((text, index) => ({ number: excerpt.firstLine + index, text }));
  const lines = withoutIndent(withoutBlankEnds(numbered)).map(
    ({ number, text }) => markup`<span data-line="${number}"${number === line && markup` class="own"`}>${text}</span>`,
  );
  if (lines.length === 0) return undefined;
  return markup`<pre class="code">${lines}</pre>`;
}

function hasCode({ text }: NumberedLine): boolean {
  return text.trim() !== "";
}

function withoutBlankEnds(lines: readonly NumberedLine[]): NumberedLine[] {
  return lines.slice(lines.findIndex(hasCode), lines.findLastIndex(hasCode) + 1);
}

function withoutIndent(lines: readonly NumberedLine[]): NumberedLine[] {
  const indents = lines.filter(hasCode).map(({ text }) => text.search(/\S/));
  const shared = Math.min(...indents);
  return lines.map(({ number, text }) => ({ number, text: text.slice(shared) }));
}

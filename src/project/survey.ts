import type { Range } from "../comments/lines.js";

/** What a text's tokens tell before it is parsed. JSX can mislead this, so neither answer is relied on alone. */
export interface Survey {
  /** Whether its tree could be too tall for a recursive parser. It errs towards yes. */
  readonly mayBeDeep: boolean;
  /** The insides of its larger blocks, class bodies and the like, by their start. Each could be left empty. */
  readonly blocks: readonly Range[];
}

// oxc takes up to 2 kB of its 8 MB stack for each token that it has to come back to.
const SAFE_HEIGHT = 1500;
const SMALLEST_BLOCK = 120;

const WORD = /[\w$]+/y;
const REST_OF = {
  line: /.*/y,
  '"': /[^"\\\n]*(?:\\[^][^"\\\n]*){0,999}"/y,
  "'": /[^'\\\n]*(?:\\[^][^'\\\n]*){0,999}'/y,
  regex: /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,999}\]){1,999}\//y,
  template: /[^\\`$]*/y,
};
const BEFORE_REGEX = /^(?:[(,=:[!&|?;]|return)$/;
const BEFORE_BLOCK = /^(?!(?:const|let|var|import|export|type)$)[\w$)\]>]/;
const STARTS_AFRESH = new Set(["const", "let", "export", "import", "return", "interface", "readonly", "case"]);
const CLOSERS = { "(": ")", "[": "]", "{": "}" };
const LOST: Survey = { mayBeDeep: true, blocks: [] };

/** What is known of the tokens between one pair of brackets. */
class Level {
  /** The tokens since the last `,` or `;`, each of which may hold all the others. */
  run = 0;
  /** The `else` and `<` since the last declaration, which nest across `,` and `;`. */
  open = 0;
  tallestChild = 0;
  height = 0;

  constructor(
    readonly closer: string,
    readonly blockStart?: number,
  ) {}
}

export function surveyOf(text: string): Survey {
  const blocks: Range[] = [];
  const outer: Level[] = [];
  let level = new Level("");
  let previous = ";";
  const past = (pattern: RegExp, from: number) => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : from;
  };

  for (let at = 0; at < text.length;) {
    if (text.charCodeAt(at) <= 32) {
      at += 1;
      continue;
    }
    let token = text.charAt(at);
    let isInTemplate = token === "`";
    const start = at;
    at += 1;
    switch (token) {
      case ",":
      case ";":
        level.run = level.tallestChild = 0;
        break;
      case "(":
      case "[":
      case "{": {
        // Below the top level, these could open a pattern, whose names matter.
        const isValue = outer.length === 0 && (previous === ":" || previous === "=") && text[start - 1] === " ";
        const isBlock = token === "{" && text[at] !== "." && (isValue || BEFORE_BLOCK.test(previous));
        level.height = Math.max(level.height, (level.run += 1) + level.open);
        outer.push(level);
        level = new Level(CLOSERS[token], isBlock ? at : undefined);
        break;
      }
      case ")":
      case "]":
      case "}": {
        const { closer, height, blockStart = start } = level;
        isInTemplate = token === "}" && closer === "`";
        if (token !== closer && !isInTemplate) break;
        if (start - blockStart >= SMALLEST_BLOCK) blocks.push([blockStart, start]);
        level = outer.pop() ?? level;
        level.tallestChild = Math.max(level.tallestChild, height);
        break;
      }
      case "<":
        level.open += 1;
        break;
      case "/":
        if (text[at] === "/" || text[at] === "*") {
          at = text[at] === "/" ? past(REST_OF.line, at) : text.indexOf("*/", at + 1) + 2;
          if (at < start) return LOST;
          continue;
        }
        if (BEFORE_REGEX.test(previous)) at = past(REST_OF.regex, at);
        level.run += 1;
        break;
      case '"':
      case "'":
        at = past(REST_OF[token], at);
        level.run += 1;
        break;
      default:
        at = Math.max(at, past(WORD, start));
        token = text.slice(start, at);
        if (token === "else") {
          level.open += 1;
        } else if (text[at] === " " && previous !== "." && previous !== "as" && STARTS_AFRESH.has(token)) {
          level.run = level.tallestChild = 0;
          // `else if (a) return b;` is no end of the chain.
          if (token !== "return") level.open = 0;
        } else {
          level.run += 1;
        }
    }
    previous = token;
    level.height = Math.max(level.height, level.run + level.open + level.tallestChild);
    if (level.height + outer.length > SAFE_HEIGHT) return LOST;

    while (isInTemplate) {
      at = past(REST_OF.template, at);
      if (at >= text.length) return LOST;
      const opensValue = text.startsWith("${", at);
      isInTemplate = !opensValue && text[at] !== "`";
      at += opensValue || text[at] === "\\" ? 2 : 1;
      if (!opensValue) continue;
      outer.push(level);
      level = new Level("`");
    }
  }
  // A syntax error leaves brackets open, and the parser goes into all of them before it finds out.
  const mayBeDeep = outer.reduce((sum, { height }) => sum + height, level.height) > SAFE_HEIGHT;
  return { mayBeDeep, blocks: blocks.sort((a, b) => a[0] - b[0]) };
}

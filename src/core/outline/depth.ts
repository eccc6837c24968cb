// oxc takes up to 2 kB of its 8 MB stack for each token that it has to come back to.
const SAFE_HEIGHT = 1500;

const WORD = /[\w$]+/y;
const REST_OF = {
  line: /.*/y,
  '"': /[^"\\\n]*(?:\\[^][^"\\\n]*){0,999}"/y,
  "'": /[^'\\\n]*(?:\\[^][^'\\\n]*){0,999}'/y,
  regex: /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,999}\]){1,999}\//y,
  template: /[^\\`$]*/y,
};
const BEFORE_REGEX = /^(?:[(,=:[!&|?;]|return)$/;
const STARTS_AFRESH = new Set(["const", "let", "export", "import", "return", "interface", "readonly", "case"]);
const CLOSERS = { "(": ")", "[": "]", "{": "}" };

/** What is known of the tokens between one pair of brackets. */
class Level {
  /** The tokens since the last `,` or `;`, each of which may hold all the others. */
  run = 0;
  /** The `else` and `<` since the last declaration, which nest across `,` and `;`. */
  open = 0;
  tallestChild = 0;
  height = 0;

  constructor(readonly closer: string) {}
}

/** Whether a text's tree could be too tall for a recursive parser, as its tokens tell. It errs towards yes. */
export function mayBeDeep(text: string): boolean {
  if (text.length <= SAFE_HEIGHT) return false;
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
      case "{":
        level.height = Math.max(level.height, (level.run += 1) + level.open);
        outer.push(level);
        level = new Level(CLOSERS[token]);
        break;
      case ")":
      case "]":
      case "}": {
        const { closer, height } = level;
        isInTemplate = token === "}" && closer === "`";
        if (token !== closer && !isInTemplate) break;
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
          if (at < start) return true;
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
    if (level.height + outer.length > SAFE_HEIGHT) return true;

    while (isInTemplate) {
      at = past(REST_OF.template, at);
      if (at >= text.length) return true;
      const opensValue = text.startsWith("${", at);
      isInTemplate = !opensValue && text[at] !== "`";
      at += opensValue || text[at] === "\\" ? 2 : 1;
      if (!opensValue) continue;
      outer.push(level);
      level = new Level("`");
    }
  }
  // A syntax error leaves brackets open, and the parser goes into all of them before it finds out.
  return outer.reduce((sum, { height }) => sum + height, level.height) > SAFE_HEIGHT;
}

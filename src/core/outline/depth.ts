// oxc takes up to 2 kB of its 8 MB stack for each token that it has to come back to.
const SAFE_HEIGHT = 1500;

const SPACE = 32;
const WORD = /[\w$]+/y;
/** The rest of each kind of token, after its first character. */
const REST_OF = {
  line: /.*/y,
  '"': /[^"\\\n]*(?:\\[^][^"\\\n]*){0,999}"/y,
  "'": /[^'\\\n]*(?:\\[^][^'\\\n]*){0,999}'/y,
  regex: /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,999}\]){1,999}\//y,
  template: /[^\\`$]*/y,
};
/** The tokens after which a `/` starts a regular expression, and does not divide. */
const BEFORE_REGEX = /^(?:[(,=:[!&|?;]|return)$/;
const STARTS_AFRESH = new Set(["const", "let", "export", "import", "return", "interface", "readonly", "case"]);
const CLOSERS = { "(": ")", "[": "]", "{": "}" };

/** What is known of the tokens between one pair of brackets. */
class Level {
  /** The tokens since the last `,` or `;`, each of which may hold all the others. */
  run = 0;
  /** The `else` and `<` since the last declaration, which nest across `,` and `;`. */
  chain = 0;
  /** The height of the tallest pair of brackets in the current run. */
  tallestChild = 0;
  height = 0;

  constructor(readonly closer: string) {}

  /** Counts one more token since the last `,` or `;`. */
  lengthenRun(): void {
    this.run += 1;
    this.#measure();
  }

  /** Starts the count of tokens again, as what follows a `,` or `;` cannot nest in what came before. */
  endRun(): void {
    this.run = 0;
    this.tallestChild = 0;
  }

  /** Counts an `else` or a `<`, which nest even across `,` and `;`. */
  lengthenChain(): void {
    this.chain += 1;
    this.#measure();
  }

  /** Starts the count of `else` and `<` again. */
  endChain(): void {
    this.chain = 0;
  }

  /** Notes the height of a pair of brackets that has closed inside this one. */
  addChild(height: number): void {
    this.tallestChild = Math.max(this.tallestChild, height);
    this.#measure();
  }

  /** Keeps the greatest height that the tokens between these brackets have reached. */
  #measure(): void {
    this.height = Math.max(this.height, this.run + this.chain + this.tallestChild);
  }
}

/** Whether a text's tree could be too tall for a recursive parser, as its tokens tell. It errs towards yes. */
export function mayBeDeep(text: string): boolean {
  return text.length > SAFE_HEIGHT && new HeightScanner(text).findsTooTall();
}

/** Estimates the height of a text's tree in one pass over its tokens, without recursion. */
class HeightScanner {
  readonly #outer: Level[] = [];
  #level = new Level("");
  #at = 0;
  #previousToken = ";";
  /** Set by a comment or template without an end, which shows that the scanner has lost its way. */
  #isLost = false;

  constructor(readonly text: string) {}

  /** Whether the estimated height of the tree passes the safe limit, or the scanner loses its way. */
  findsTooTall(): boolean {
    const { text } = this;
    while (this.#at < text.length) {
      const isWhiteSpace = text.charCodeAt(this.#at) <= SPACE;
      if (isWhiteSpace) {
        this.#at += 1;
        continue;
      }
      if (!this.#skipComment()) this.#previousToken = this.#readToken();
      const openBrackets = this.#outer.length;
      if (this.#isLost || this.#level.height + openBrackets > SAFE_HEIGHT) return true;
    }
    // A syntax error leaves brackets open, and the parser goes into all of them before it finds out.
    const heightOfOpenLevels = this.#outer.reduce((sum, { height }) => sum + height, this.#level.height);
    return heightOfOpenLevels > SAFE_HEIGHT;
  }

  /** Moves past a comment, if one starts here, and gives whether it did. */
  #skipComment(): boolean {
    const { text } = this;
    if (text[this.#at] !== "/") return false;
    const second = text[this.#at + 1];
    if (second === "/") {
      this.#skip(REST_OF.line);
    } else if (second === "*") {
      const end = text.indexOf("*/", this.#at + "/*".length);
      this.#isLost = end < 0;
      this.#at = end + "*/".length;
    }
    return second === "/" || second === "*";
  }

  /**
   * Moves past one token, and adds it to the estimated height of the tree. Gives the whole of a word, and the first
   * character of anything else.
   */
  #readToken(): string {
    const start = this.#at;
    const character = this.text.charAt(start);
    this.#at += 1;
    switch (character) {
      case ",":
      case ";":
        this.#level.endRun();
        break;
      case "(":
      case "[":
      case "{":
        this.#level.lengthenRun();
        this.#enter(CLOSERS[character]);
        break;
      case ")":
      case "]":
      case "}":
        this.#close(character);
        break;
      case "<":
        // Type arguments and JSX nest across commas, as in `Map<A, Map<B, C>>`.
        this.#level.lengthenChain();
        break;
      case "/":
        if (BEFORE_REGEX.test(this.#previousToken)) this.#skip(REST_OF.regex);
        this.#level.lengthenRun();
        break;
      case '"':
      case "'":
        this.#skip(REST_OF[character]);
        this.#level.lengthenRun();
        break;
      case "`":
        this.#level.lengthenRun();
        this.#skipTemplateText();
        break;
      default:
        return this.#readWord(start);
    }
    return character;
  }

  /** Moves past a word, or else one character of an operator, and adds it to the estimated height of the tree. */
  #readWord(start: number): string {
    WORD.lastIndex = start;
    if (WORD.test(this.text)) this.#at = WORD.lastIndex;
    const word = this.text.slice(start, this.#at);
    if (word === "else") {
      // Each `else if` nests in the one before it, even across the `;` of `if (a) b; else if (c) d;`.
      this.#level.lengthenChain();
    } else if (this.#startsAfresh(word)) {
      this.#level.endRun();
      // A new statement ends a chain of `else`, but the `return` in `else if (a) return b;` does not.
      if (word !== "return") this.#level.endChain();
    } else {
      this.#level.lengthenRun();
    }
    return word;
  }

  /** Whether a word starts a new statement or member. It does not in `a.case` or `as const`. */
  #startsAfresh(word: string): boolean {
    // The scanner is just past the word. A key or a call, as in `case: 1` or `import(path)`, has no space there.
    const isBeforeSpace = this.text[this.#at] === " ";
    const continuesExpression = this.#previousToken === "." || this.#previousToken === "as";
    return isBeforeSpace && !continuesExpression && STARTS_AFRESH.has(word);
  }

  /** Starts a new level of brackets, which `closer` will end. */
  #enter(closer: string): void {
    this.#outer.push(this.#level);
    this.#level = new Level(closer);
  }

  /** Leaves the innermost brackets, if this is what closes them. */
  #close(bracket: string): void {
    const { closer, height } = this.#level;
    // The level of a `${…}` in a template has a backtick as its closer.
    const endsTemplateValue = bracket === "}" && closer === "`";
    if (bracket !== closer && !endsTemplateValue) return;
    this.#level = this.#outer.pop() ?? this.#level;
    this.#level.addChild(height);
    if (endsTemplateValue) this.#skipTemplateText();
  }

  /** Moves past the end of a template, or into its next `${`. */
  #skipTemplateText(): void {
    const { text } = this;
    // Each turn starts past the plain text, at a backslash, a backtick or a `$`.
    for (this.#skip(REST_OF.template); this.#at < text.length; this.#skip(REST_OF.template)) {
      if (text.startsWith("${", this.#at)) {
        this.#at += 2;
        this.#enter("`");
        return;
      }
      const character = text[this.#at];
      // A backslash takes the next character with it.
      this.#at += character === "\\" ? 2 : 1;
      if (character === "`") return;
    }
    // The text ended inside the template.
    this.#isLost = true;
  }

  /** Moves past a sticky pattern, if it matches here. */
  #skip(pattern: RegExp): void {
    pattern.lastIndex = this.#at;
    if (pattern.test(this.text)) this.#at = pattern.lastIndex;
  }
}

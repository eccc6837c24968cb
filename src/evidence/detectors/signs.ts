import { rangeOf, type Paragraph } from "../../core/outline/paragraphs.js";
import type { Source } from "../../core/outline/source.js";
import type { Sign } from "../languages/admission.js";
import { isDeliberateFake } from "../languages/match.js";

// A comment is about the lines next to it, which need not be one node, so a sign is looked for in their text.

interface Remark {
  readonly words: string;
  readonly paragraph: Paragraph;
  /** Whether another comment in the file owns up. */
  readonly isFakeFile: boolean;
}

const NEARBY = 240;
const WAIT = /\bset(?:Timeout|Interval)\b|\b(?:sleep|delay|wait)\(/;
const CHANCE = /\bMath\.random\b/;
const FAKE_NAME =
  /(?:\b(?:mock|dummy|fake|sample|demo)|Mock|Dummy|Fake|Sample|Demo)(?:e?d)?[A-Z_]|\b(?:MOCK|DUMMY|FAKE|SAMPLE|DEMO)_|(?:await |\.)simulate[A-Z]/;
const VALUE_START = String.raw`^(?:[^\n]*?(?:[=:(]|\breturn)\s*)?`;
const WRITTEN_OUT = new RegExp(String.raw`${VALUE_START}(?:\[\s*[^\s\]]|\{\s*["'\w]+\s*[:,]|["'${"`"}]\w|-?\d|true\b)`);
// Zero and -1 are what finished code puts in a slot that it fills later.
const NUMBER = new RegExp(String.raw`^[^\n]*?(?:[=:]|\breturn)\s*(?:new \w+\()?\[?(?:[1-9]|0\.\d|Math\.random)`);
const RESULT = /^return\s*(?:[[{"'`\d]|true\b)/;
const RECORDS = new RegExp(String.raw`${VALUE_START}\[\s*\{`);
const OUTSIDE_WORLD =
  /\b(?:simulated|api|backend|server|database|db|network|payment|gateway|upload|e-?mail|sms|log-?in|authentication|ai|fetching|sending|saving|servidor|envio|pago|pagamento|respuesta|resposta|datos|dados|simulad[oa]s?)\b|接口|请求|請求|响应|登录|上传|发送|数据|數據|資料/i;

/** Whether the code that a remark is about shows what its wording needs. Only a stub's whole body shows "no work". */
export function showsSign(sign: Sign, { words, paragraph, isFakeFile }: Remark, source: Source): boolean {
  if (isDeliberateFake(words)) return false;
  const range = rangeOf(paragraph);
  const code = codeBeside(range, source);
  switch (sign) {
    case "pretence": {
      const isIdle = WAIT.test(code) || CHANCE.test(code) || FAKE_NAME.test(code) || RESULT.test(code);
      const isAsserted = OUTSIDE_WORLD.test(words) && (WRITTEN_OUT.test(code) || /^console\./.test(code));
      return isIdle || isAsserted || isFakeFile;
    }
    case "made-up value":
      return WRITTEN_OUT.test(code) || CHANCE.test(code) || FAKE_NAME.test(code) || isFakeFile;
    case "made-up result":
      return RESULT.test(code);
    case "made-up number":
      return NUMBER.test(code);
    case "made-up records":
      return RECORDS.test(code) || (FAKE_NAME.test(code) && WRITTEN_OUT.test(code));
    case "markup":
      return isInBraces(range, source);
    case "no work":
      return false;
  }
}

function isInBraces([start, end]: readonly [number, number], source: Source): boolean {
  return source.text[source.skipSpaceBack(start) - 1] === "{" && source.text[source.skipSpace(end)] === "}";
}

/** The line that comments trail, or else the code below them, up to an empty line or the next comment. */
function codeBeside([start, end]: readonly [number, number], source: Source): string {
  if (!source.startsLine(start) && source.endsLine(end)) {
    const line =
      source
        .slice([Math.max(0, start - NEARBY), start])
        .split(/[\r\n]/)
        .at(-1)
        ?.trim() ?? "";
    if (!line.endsWith("{")) return line;
  }
  const next = source.nextCode(end);
  return source
    .slice([next, next + NEARBY])
    .replace(/\r\n?/g, "\n")
    .split(/\n[ \t]*(?:\n|\/[/*])/, 1)
    .join();
}

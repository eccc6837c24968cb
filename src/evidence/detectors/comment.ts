import { once } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import type { Node } from "../../core/outline/source.js";
import { subjectOf, type Subject } from "../../core/outline/subjects.js";
import {
  calledName,
  isFunction,
  isLogger,
  memberPath,
  spelledName,
  stringOf,
  tagOf,
  unwrap,
} from "../../core/outline/syntax.js";
import { callsClient } from "../code/bodies.js";
import type { Need } from "../languages/language.js";
import { hasWordFor, isDeliberateFake, PHRASE_TRIGGERS, phrasesFor } from "../languages/phrases.js";
import { isMadeUp, isRandom } from "../code/made-up.js";
import { isCode } from "../prose/continuations.js";
import { wordsInName } from "../prose/names.js";
import { defineDetector } from "./shared/detector.js";
import { isForShow } from "./shared/for-show.js";
import { declaresFlagThatIsOff, isOnRequest, isUsedOnlyOnRequest } from "./shared/on-request.js";
import { remarksIn } from "./shared/remarks.js";

// A comment is about the start of the code below it.
const NEARBY = 300;
const FAKE_NAME =
  /(?:^(?:mock|dummy|fake|sample|demo)|Mock|Dummy|Fake|Sample|Demo)(?:e?d)?[A-Z_]|^(?:MOCK|DUMMY|FAKE|SAMPLE|DEMO)_|^simulate[A-Z]/;
const DEMO_SETTING = /(?:^|_|is)demo$|demo_?(?:mode|enabled)/i;
const ASKS_A_SERVER =
  /\b(?:api (?:call|request)|(?:call|from|to) (?:an? |the |your )?(?:api|backend|server|database|db)\W*$)|^mock data\W*$/i;

export default defineDetector<{ subject: Subject; code: Code; sentence: string }>({
  evidence: "comment",
  finding: "This comment says that the code is a stand-in",
  foundIn: "comment",
  triggers: PHRASE_TRIGGERS,
  visit: {
    Paragraph(paragraph, { model, report }) {
      const remarks = remarksIn(paragraph, phrasesFor("comments"), model);
      if (remarks.length === 0) return;
      const subject = subjectOf(paragraph, model);
      const code = codeOf(subject, model);
      const possible = remarks.filter(
        ({ phrase, sentence }) => !phrase.needs || !(isDeliberateFake(sentence) || isFromRealValues(code)),
      );
      const sure = possible.find(
        ({ phrase, sentence }) => !phrase.needs || confirms(code, phrase.needs, sentence, subject),
      );
      const remark = sure ?? possible.find(({ phrase }) => /^(?:pretence|made-up value)$/.test(phrase.needs ?? ""));
      if (!remark) return;
      const part = remark.phrase.needs?.split(" ")[0];
      report({ ...remark, reach: subject.range, part, isWeak: !sure, subject, code });
    },
  },
  exceptions: [
    {
      name: "commented-out code",
      applies: ({ sentence }) => /^[\w$]+: \S+,$/.test(sentence) || (isCode(sentence) && !/\/[/*]/.test(sentence)),
      example: 'export default {\n  // mock: true,\n  out: "api",\n};',
    },
    {
      name: "the code does what is asked for production",
      applies: ({ text, code }) => asksForProduction(text, code),
      example: '// In production, use the real bank.\nconst bank = mode === "production" ? live : local;',
    },
    {
      name: "the code makes the call that is said to be missing",
      applies: ({ text, code }) => isCarriedOut(text, code),
      example: '// In a real app this would be an API call\nconst rows = await fetch("/rows");',
    },
    {
      name: "a fake that runs on request",
      applies: ({ range, subject }) => isOnRequest(range[0], nodesFrom(subject)),
      example: "if (options.mock) {\n  // In a real app this would book a courier.\n  close();\n}",
    },
    {
      name: "the flag that asks for a fake, if it starts off",
      applies: ({ part, subject }) => part !== undefined && variablesIn(subject).some(declaresFlagThatIsOff),
      example:
        '// Set to true to use mock data\nconst USE_MOCK = process.env.MOCK === "true";\nconst MOCK_ROWS = load();',
    },
    {
      name: "data that is used only on request",
      applies: ({ part, subject }, { model }) =>
        part === "made-up" &&
        subject.nodes[0]?.type === "VariableDeclaration" &&
        isUsedOnlyOnRequest(subject.nodes[0].declarations[0], model),
      example: "// Mock orders\nconst rows = [{ id: 1 }];\n\nshow(options.mock ? rows : orders);",
    },
    {
      name: "a demo mode that a setting turns on",
      applies: ({ sentence, subject }, { model }) =>
        /\bdemo mode\b/i.test(sentence) && readsDemoSetting(subject, model),
      example:
        "function check(next) {\n  if (!config.isDemo) return verify(next);\n  // In demo mode, allow all access\n  next();\n}",
    },
    {
      name: "a placeholder in markup that is a component of its own",
      applies: ({ part, subject }) => part === "markup" && isWholeComponent(subject.nodes[0]),
      example: "const Wheel = () => <div>{/* First placeholder */}<EmptySlot /></div>;",
    },
    {
      name: "the sample data of a preview or the like",
      applies: ({ range, part }, { model }) => part === "made-up" && isForShow(range[0], model),
      example: "function CardPreview() {\n  // Mock data\n  return show([{ id: 1 }]);\n}",
    },
    {
      name: "a loading skeleton",
      applies: ({ range, subject }, { model }) =>
        [range[0], subject.range[1] - 1].some((offset) => /skeleton|shimmer/i.test(model.outline.at(offset).name)),
      example: "const ChartSkeleton = () => <div>{/* The chart would go here */}<i /></div>;",
    },
  ],
});

/** The node that a comment stands above, and those around the comment. */
function nodesFrom({ nodes: [first], previous, ancestors }: Subject): readonly Node[] {
  return first && first !== previous ? [first, ...ancestors] : ancestors;
}

/** The variables that the statement below a comment declares. */
function variablesIn({ nodes: [first] }: Subject): readonly Node[] {
  const statement = first?.type === "ExportNamedDeclaration" ? first.declaration : first;
  return statement?.type === "VariableDeclaration" ? statement.declarations : [];
}

/** Whether the function around a comment, or else the code below it, reads a setting such as `isDemo` or `DEMO_MODE`. */
function readsDemoSetting({ ancestors, nodes }: Subject, { parsed }: Model): boolean {
  const enclosing = ancestors.find(isFunction);
  const code = enclosing ? [enclosing] : nodes;
  return code.flatMap((node) => nodesWithin(node, parsed)).some((node) => DEMO_SETTING.test(spelledName(node) ?? ""));
}

/** Whether a node is a component without children, so that what it shows is written elsewhere. */
function isWholeComponent(node: Node | undefined): boolean {
  return node?.type === "JSXElement" && /^[A-Z]/.test(tagOf(node)) && node.children.length === 0;
}

interface Code {
  /** The first node of the subject, then what that gives or passes on, and so on. */
  readonly values: readonly Node[];
  readonly nearby: () => readonly Node[];
}

function codeOf({ nodes }: Subject, { parsed }: Model): Code {
  const values = nodes.slice(0, 1);
  for (const value of values) for (const given of givenBy(value)) if (given) values.push(unwrap(given));
  const limit = (nodes[0]?.range[0] ?? 0) + NEARBY;
  return { values, nearby: once(() => nodes.flatMap((node) => nodesWithin(node, parsed, limit))) };
}

function givenBy(node: Node): readonly (Node | null | undefined)[] {
  if ("declaration" in node) return [node.declaration];
  if (node.type === "VariableDeclaration") return [node.declarations[0]?.init];
  if (node.type === "ExpressionStatement") return [node.expression];
  if (node.type === "ReturnStatement" || node.type === "UnaryExpression") return [node.argument];
  if (node.type === "Property" || node.type === "PropertyDefinition") return [node.value];
  if (node.type === "AssignmentExpression" || node.type === "LogicalExpression") return [node.right];
  if (node.type === "ArrowFunctionExpression") return [node.body];
  return "arguments" in node && !/^Math\.(?:min|max)$/.test(memberPath(node.callee).join("."))
    ? node.arguments.slice(0, 1)
    : [];
}

/** Whether the code below a comment shows what the comment's phrase needs in order to count. */
function confirms(code: Code, need: Need, sentence: string, subject: Subject): boolean {
  switch (need) {
    case "pretence":
      return returnsWrittenOut(code) || pretends(code, sentence);
    case "made-up value":
      return isWrittenOut(code.values.at(-1)) || code.nearby().some(isRandom) || hasFakeName(code);
    case "made-up result":
      return returnsWrittenOut(code);
    case "made-up number":
      return givesFixedNumber(code) || drawsRandomNumber(code);
    case "made-up records":
      return givesRecords(code);
    default:
      return need === "markup" && subject.isInMarkup;
  }
}

function hasFakeName({ nearby }: Code): boolean {
  return nearby().some((node) => node.type === "Identifier" && FAKE_NAME.test(node.name));
}

function returnsWrittenOut({ values: [statement, result] }: Code): boolean {
  return statement?.type === "ReturnStatement" && (isWrittenOut(result) || result?.type === "ArrayExpression");
}

/** Whether code waits, draws lots or uses a fake. Where the comment speaks of a server, a log or a fixed value will do. */
function pretends(code: Code, sentence: string): boolean {
  const { values, nearby } = code;
  const waits = (node: Node) => /^(?:set(?:Timeout|Interval)|sleep|delay|wait)$/.test(calledName(node));
  if (nearby().some((node) => waits(node) || isRandom(node)) || hasFakeName(code)) return true;
  const logs = values.some((node) => node.type === "CallExpression" && isLogger(node.callee));
  return hasWordFor("outside", sentence) && (logs || isWrittenOut(values.at(-1)));
}

function givesFixedNumber({ values }: Code): boolean {
  const isGivenAsIs = values.length > 1 && !values.some(({ type }) => /^(?:Call|Unary)Expression$/.test(type));
  const number = leadingPartOf(values.at(-1));
  // Zero and -1 are what finished code puts in a slot that it fills later.
  return isGivenAsIs && number?.type === "Literal" && typeof number.value === "number" && number.value > 0;
}

/** The `5` of `[5, 8]` and of `5 * 60`. */
function leadingPartOf(value: Node | undefined): Node | null | undefined {
  if (value?.type === "ArrayExpression") return value.elements[0];
  return value?.type === "BinaryExpression" ? value.left : value;
}

function drawsRandomNumber({ values: [statement], nearby }: Code): boolean {
  const end = statement?.range[1] ?? 0;
  return nearby().some((node) => isRandom(node) && node.range[1] <= end);
}

function givesRecords(code: Code): boolean {
  const value = code.values.at(-1);
  if (value?.type === "ArrayExpression" && value.elements[0]?.type === "ObjectExpression") return true;
  const isCollection = value?.type === "ArrayExpression" || value?.type === "ObjectExpression";
  return isCollection && isWrittenOut(value) && hasFakeName(code);
}

function isWrittenOut(node: Node | undefined): boolean {
  if (node?.type === "ArrayExpression") return node.elements.length > 0;
  if (node?.type === "ObjectExpression") return node.properties.length > 0;
  if (node?.type === "BinaryExpression") return node.left.type === "Literal";
  return node?.type === "TemplateLiteral" || (node?.type === "Literal" && (node.value === 0 || Boolean(node.value)));
}

/** Whether the subject is an object that mostly rearranges what the program already has. */
function isFromRealValues({ values }: Code): boolean {
  const object = values.at(-1);
  if (object?.type !== "ObjectExpression") return false;
  const parts = object.properties.map((each) => (each.type === "Property" ? each.value : each));
  const isInvented = (part: Node) =>
    isMadeUp(part) || /^(?:Array|Object|\w*Function)Expression$|^TemplateLiteral$/.test(part.type);
  return 4 * parts.filter(isInvented).length < parts.length;
}

function asksForProduction(words: string, { nearby }: Code): boolean {
  const namesProduction = (node: Node) =>
    /^production$|^(?:is_?)?prod(?:uction)?$/i.test(stringOf(node) ?? spelledName(node) ?? "");
  return /\bin production\b/i.test(words) && !/\bwould\b/i.test(words) && nearby().some(namesProduction);
}

/** Whether the statement below a comment does the very thing that the comment says is missing. */
function isCarriedOut(words: string, { values, nearby }: Code): boolean {
  const call = nearby().find((node) => node.type === "AwaitExpression" && values.slice(1, 3).includes(unwrap(node)));
  const callee = call && unwrap(call);
  if (callee?.type !== "CallExpression") return false;
  const path = memberPath(callee.callee);
  // Another object's `simulateTransaction` is its real API.
  const isForeign = path.length > 1 && path[0] !== "this" && /^simulate\b/i.test(words);
  if (/mock|fake|delay|sleep|wait/i.test(path.join()) || (/simul/i.test(path.join()) && !isForeign)) return false;
  if (callsClient(callee) && ASKS_A_SERVER.test(words)) return true;
  const said = wordsInName(words);
  const done = wordsInName(path.at(-1) ?? "");
  return done.length > 1 && (isForeign || said.includes("would")) && done.every((word) => said.includes(word));
}

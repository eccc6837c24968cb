import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import type { Node } from "../../core/outline/source.js";
import { subjectOf, type Subject } from "../../core/outline/subjects.js";
import { calledName, isFunction, memberPath, spelledName, stringOf, tagOf, unwrap } from "../../core/outline/syntax.js";
import { callsClient } from "../code/bodies.js";
import { isDeliberateFake, PHRASE_TRIGGERS, phrasesFor } from "../languages/phrases.js";
import { isCode } from "../prose/continuations.js";
import { wordsInName } from "../prose/names.js";
import { codeBelow, isFromRealValues, showsWhatPhraseNeeds, type CodeBelow } from "./shared/comment-code.js";
import { defineDetector } from "./shared/detector.js";
import { isForShow } from "./shared/for-show.js";
import { declaresFlagThatIsOff, runsOnlyIfFakeIsAskedFor, isUsedOnlyOnRequest } from "./shared/on-request.js";
import { remarksIn, type Remark } from "./shared/remarks.js";

const DEMO_SETTING = /(?:^|_|is)demo$|demo_?(?:mode|enabled)/i;
const PRODUCTION = /^(?:is_?)?prod(?:uction)?$/i;
/** Words which say that all that is missing is a request. */
const ASKS_A_SERVER = [
  /\bapi (?:call|request)/i,
  /\b(?:call|from|to) (?:an? |the |your )?(?:api|backend|server|database|db)\W*$/i,
  /^mock data\W*$/i,
];

export default defineDetector<Remark & { subject: Subject; code: CodeBelow }>({
  evidence: "comment",
  finding: "This comment says that the code is a stand-in",
  foundIn: "comment",
  triggers: PHRASE_TRIGGERS,
  visit: {
    Paragraph(paragraph, { model, report }) {
      const remarks = remarksIn(paragraph, phrasesFor("comments"), model);
      if (remarks.length === 0) return;
      const subject = subjectOf(paragraph, model);
      const code = codeBelow(subject, model);
      const candidates = remarks.filter((remark) => !isAboutFinishedCode(remark, code));
      const confirmed = candidates.find((remark) => isConfirmed(remark, code, subject));
      const remark = confirmed ?? candidates.find(isWeakClue);
      if (!remark) return;
      report({ ...remark, reach: subject.range, part: partOfFakeIn(remark), isWeak: !confirmed, subject, code });
    },
  },
  exceptions: [
    {
      name: "commented-out code",
      applies: ({ sentence }) => isCommentedOut(sentence),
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
      applies: ({ range, subject }) => runsOnlyIfFakeIsAskedFor(range[0], nodesAroundAndBelow(subject)),
      example: "if (options.mock) {\n  // In a real app this would book a courier.\n  close();\n}",
    },
    {
      name: "the flag that asks for a fake, if it starts off",
      applies({ phrase, subject }, { model }) {
        // A phrase that needs nothing of the code counts whatever is below it, even such a flag.
        if (!phrase.needs) return false;
        return variablesIn(subject).some((each) => declaresFlagThatIsOff(each, model));
      },
      example:
        '// Set to true to use mock data\nconst USE_MOCK = process.env.MOCK === "true";\nconst MOCK_ROWS = load();',
    },
    {
      name: "data that is used only on request",
      applies: ({ part, subject }, { model }) => part === "made-up" && declaresDataUsedOnRequest(subject, model),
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
      applies({ range: [startOfComment], subject }, { model }) {
        const lastOffsetOfCode = subject.range[1] - 1;
        return isInSkeleton(startOfComment, model) || isInSkeleton(lastOffsetOfCode, model);
      },
      example: "const ChartSkeleton = () => <div>{/* The chart would go here */}<i /></div>;",
    },
  ],
});

/**
 * Whether a remark is about something that is faked on purpose, such as a click, or about an object of real values.
 * Only a phrase with `needs` can be, as those are the ones that finished code uses too.
 */
function isAboutFinishedCode({ phrase, sentence }: Remark, code: CodeBelow): boolean {
  if (!phrase.needs) return false;
  return isDeliberateFake(sentence) || isFromRealValues(code);
}

/** Whether a remark's phrase counts by itself, or the code shows what the phrase needs, such as a made-up value. */
function isConfirmed({ phrase, sentence }: Remark, code: CodeBelow, subject: Subject): boolean {
  return !phrase.needs || showsWhatPhraseNeeds(code, phrase.needs, sentence, subject);
}

/**
 * The part of a fake that a remark is about, which is the first word of what its phrase needs. So "made-up value" and
 * "made-up number" are both the part "made-up".
 */
function partOfFakeIn({ phrase }: Remark): string | undefined {
  return phrase.needs?.split(" ")[0];
}

/** Whether a remark that its code does not confirm still counts, in a file that also has a confirmed one. */
function isWeakClue({ phrase }: Remark): boolean {
  return phrase.needs === "pretence" || phrase.needs === "made-up value";
}

/** Whether a comment's sentence is commented-out code. Code that has a comment of its own does not count. */
function isCommentedOut(sentence: string): boolean {
  // A key and its value, such as `mock: true,`.
  if (/^[\w$]+: \S+,$/.test(sentence)) return true;
  const hasOwnComment = /\/[/*]/.test(sentence);
  return isCode(sentence) && !hasOwnComment;
}

/** Whether an offset is in a declaration that is named as a loading skeleton is, such as `ChartSkeleton`. */
function isInSkeleton(offset: number, { outline }: Model): boolean {
  return /skeleton|shimmer/i.test(outline.at(offset).name);
}

/** The node below a comment, if there is one, and then the nodes around the comment, innermost first. */
function nodesAroundAndBelow({ nodes: [first], previous, ancestors }: Subject): readonly Node[] {
  if (!first) return ancestors;
  // In `close(); // Mock`, the comment is about the node before it, which is not below it.
  const trailsCode = first === previous;
  return trailsCode ? ancestors : [first, ...ancestors];
}

/** Whether the statement below a comment declares a variable that is not exported, and is used only behind a flag. */
function declaresDataUsedOnRequest({ nodes: [first] }: Subject, model: Model): boolean {
  return first?.type === "VariableDeclaration" && isUsedOnlyOnRequest(first.declarations[0], model);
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

/**
 * Whether a comment gives advice for production, above code that tests for production. With "would", it is no advice,
 * but says what the code fails to do.
 */
function asksForProduction(words: string, { nearby }: CodeBelow): boolean {
  if (!/\bin production\b/i.test(words) || /\bwould\b/i.test(words)) return false;
  return nearby().some((node) => PRODUCTION.test(stringOf(node) ?? spelledName(node) ?? ""));
}

/** Whether the statement below a comment does the very thing that the comment says is missing. */
function isCarriedOut(words: string, code: CodeBelow): boolean {
  const call = awaitedValueOf(code);
  if (call?.type !== "CallExpression") return false;
  const calleePath = memberPath(call.callee);
  const callee = calleePath.join(".");
  if (/mock|fake|delay|sleep|wait/i.test(callee)) return false;
  // `await simulatePayment()` is itself the fake.
  const isRealSimulation = asksApiToSimulate(words, calleePath);
  if (/simul/i.test(callee) && !isRealSimulation) return false;

  // "This would be an API call" above `await fetch("/rows")`
  if (callsClient(call) && ASKS_A_SERVER.some((pattern) => pattern.test(words))) return true;
  // "This would send the receipt" above `await sendReceipt()`
  const commentWords = wordsInName(words);
  const describesAction = isRealSimulation || commentWords.includes("would");
  return describesAction && spellOutName(commentWords, calledName(call));
}

/**
 * Whether a comment opens with "Simulate" above a method of another object, which is then that object's real API:
 * "Simulate the transaction" above `chain.simulateTransaction()`.
 */
function asksApiToSimulate(words: string, calleePath: readonly string[]): boolean {
  const isMethodOfOtherObject = calleePath.length > 1 && calleePath[0] !== "this";
  return isMethodOfOtherObject && /^simulate\b/i.test(words);
}

/** Whether a name has several words, as `sendReceipt` has, and a comment's words hold them all. */
function spellOutName(commentWords: readonly string[], name: string): boolean {
  const nameWords = wordsInName(name);
  return nameWords.length > 1 && nameWords.every((word) => commentWords.includes(word));
}

/** What the statement below a comment awaits, as in `await save()`, `const a = await load()` or `show(await load())`. */
function awaitedValueOf({ layers, nearby }: CodeBelow): Node | undefined {
  // The layers of `show(await load());` are the statement, `show(…)` and `load()`. They leave out the `await`.
  const [, ownValue, firstArgument] = layers;
  const awaits = nearby().filter((node) => node.type === "AwaitExpression");
  const awaitedValues = awaits.map(unwrap);
  return awaitedValues.find((value) => value === ownValue || value === firstArgument);
}

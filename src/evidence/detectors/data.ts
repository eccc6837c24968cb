import type { Range } from "../../core/comments/lines.js";
import type { Place } from "../../core/outline/declarations.js";
import { pathOf } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, keyName, memberPath } from "../../core/outline/syntax.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../code/wording.js";
import { defineDetector } from "./shared/detector.js";
import { forShow } from "./shared/for-show.js";
import { isUsedOnlyOnRequest, onRequest } from "./shared/on-request.js";
import { describeRecords, hasFigure, recordsIn, type Fields } from "./shared/record-lists.js";
import { holdsState, isExported, isRecord, isUsed } from "./shared/records.js";

/** What a site's owner writes, and means to keep in the code. */
const CONTENT_KEY = pattern`^${anyOf(`version, slug, excerpt, read(?:ing)? time, quote, testimonial, bio, linkedin, issuer,
  credential\\w*(?: \\w+)?, href, label, question, changes, features`)}$`;
const CONTENT_NAME = pattern`\b${anyOf(`testimonials?, reviews, faqs?, posts, articles, news, blogs?, releases?, changelogs?, versions,
  roadmap, milestones, timeline, holidays, presets?, options, plans, migrations, speakers, offices, certifi\\w+, experiences?,
  publications, examples?, templates?, seeds?`)}\b`;
/** What lies between a list and whatever takes it. */
const PASSES_ON = /^(?:(?:TSAs|TSSatisfies|Object|Conditional|Logical)Expression|Property)$/;
const ANSWERS = /^(?:json|send)$/;

interface List {
  readonly records: readonly Fields[];
  /** The names of the variable and the key that hold it, if any do. */
  readonly names: readonly string[];
  /** The variable's declaration, where it is held by one. */
  readonly declaration?: Node;
  readonly isFallback: boolean;
}

const PEOPLE = '[{ id: 1, email: "kim@example.org" }, { id: 2, email: "sam@example.org" }]';
const dated = (more: string) => `[{ id: 1, date: "2025-03-02"${more} }, { id: 2, date: "2025-04-18"${more} }]`;

/** Records that are written out in the code, and stand where the user's own would. */
export default defineDetector<List>({
  evidence: "data",
  finding: "These records are written out in the code",
  foundIn: "code",
  // Each list that counts has a key with a time or an address, or is put into state or returned.
  triggers: [
    /:\s*(?:new Date\()?["'](?:\d[\d/:-]{3}|\d+ ?[a-z]+(?: \d{4}| ago|(?<=[ap]m))|[\w.+-]+@|(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}(?:["']| \d)|(?:w|week |q)\d)/i,
    /\[(?=\s*(?:\/\/.*\s*)*\{)(?<=(?:\bset[A-Z]\w*\(|\breturn|=>|\b(?:json|send)\()\s*\[)/,
  ],
  visit: {
    ArrayExpression(list, { place, ancestors, report }) {
      const records = recordsIn(list);
      const use = records && useOf(place);
      if (!records || !use) return;
      const isFallback = use.isDirect && isInCatch(ancestors) && list.elements.every((each) => each && isRecord(each));
      const kind = describeRecords(records);
      const isInvented = kind !== undefined || (isFallback && records.length > 1 && records.some(hasFigure));
      if (!isInvented) return;
      const [name] = use.names;
      const what = kind ?? `${records.length} records`;
      const text = isFallback
        ? `When the request fails, it shows ${what} from the code`
        : `${name ?? "A list"} is written out in the code: ${what}`;
      const reach = (use.declaration ?? use.taker).range;
      const range = use.nameRange ?? ([list.range[0], list.range[0] + 1] as const);
      report({ range, text, reach, part: "made-up", records, isFallback, ...use });
    },
  },
  exceptions: [
    {
      name: "records that are exported, as fixtures and a site's content are",
      applies: ({ declaration }, { ancestors }) =>
        !!declaration && isExported(ancestors.slice(ancestors.indexOf(declaration) + 1)),
      example: `export const people = ${PEOPLE};\nexport const first = people[0];`,
    },
    {
      name: "records that the file does not use",
      applies: ({ declaration, names }, { model }) => !!declaration && !isUsed(names.at(-1) ?? "", declaration, model),
      example: `const people = ${PEOPLE};`,
    },
    {
      name: "content, by its keys",
      applies: ({ records: [first] }) => [...(first?.keys() ?? [])].some((key) => CONTENT_KEY.test(key)),
      example: `const rows = ${dated(', slug: "launch"')};\nshow(rows);`,
    },
    {
      name: "content, by its name",
      applies: ({ names, isFallback }) => !isFallback && CONTENT_NAME.test(wordsInName(names.join(" ")).join(" ")),
      example: `const holidays = ${dated("")};\nshow(holidays);`,
    },
    {
      name: "a sample that a function is there to make",
      applies: ({ range }, { model }) =>
        /sample/i.test(pathOf(model.outline.at(range[0]).parent ?? model.outline.file)),
      example: `function samplePayload() {\n  return { recipients: ${PEOPLE} };\n}`,
    },
    {
      name: "records that are used only on request",
      applies: ({ declaration }, { model }) => declaration !== undefined && isUsedOnlyOnRequest(declaration, model),
      example: `const people = ${PEOPLE};\nshow(options.mock ? people : members);`,
    },
    forShow(`function TablePreview() {\n  const rows = ${PEOPLE};\n  return show(rows);\n}`),
    onRequest(`if (isDemo) setRows(${PEOPLE});`),
  ],
});

interface Use {
  /** The declaration, call or `return` that takes the list. */
  readonly taker: Node;
  readonly names: readonly string[];
  /** The variable's name, where the list is all that it holds. */
  readonly nameRange?: Range;
  readonly declaration?: Node;
  /** Whether the list itself is put into state or returned. */
  readonly isDirect: boolean;
}

/** Where a list goes, if that is a variable, a piece of state, markup, a `return` or a route's answer. */
function useOf({ up }: Place): Use | undefined {
  const keys: string[] = [];
  for (let place = up; place; place = place.up) {
    const { node } = place;
    if (node.type === "Property") keys.push(keyName(node.key, node.computed) ?? "");
    const isWrapper = holdsState(node) || (isFunction(node) && calledName(place.up?.node ?? node) === "useMemo");
    if (PASSES_ON.test(node.type) || isWrapper) continue;
    if (node.type === "VariableDeclarator") {
      const id = node.id.type === "ArrayPattern" ? node.id.elements[0] : node.id;
      if (id?.type !== "Identifier") return undefined;
      // An identifier's own range takes in its type.
      const nameRange = keys.length === 0 ? ([id.range[0], id.range[0] + id.name.length] as const) : undefined;
      return { taker: node, declaration: node, nameRange, names: [...keys, id.name], isDirect: false };
    }
    const isShown = node.type === "JSXExpressionContainer" || memberPath(node).at(-1) === "map";
    if (isShown) return { taker: node, names: keys, isDirect: false };
    const isGiven = node.type === "ReturnStatement" || node.type === "ArrowFunctionExpression";
    const isSent = /^set[A-Z]/.test(calledName(node)) || ANSWERS.test(calledName(node));
    return isGiven || isSent ? { taker: node, names: keys, isDirect: keys.length === 0 } : undefined;
  }
  return undefined;
}

/** Whether code runs when a promise is rejected or something throws. */
function isInCatch(ancestors: readonly Node[]): boolean {
  const index = ancestors.findIndex((node) => node.type === "CatchClause" || isFunction(node));
  const [found, outer] = ancestors.slice(Math.max(0, index));
  return found?.type === "CatchClause" || (outer !== undefined && calledName(outer) === "catch");
}

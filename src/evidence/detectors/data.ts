import type { TSESTree } from "@typescript-eslint/utils";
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
import { holdsState, isExported, isRecord, isUsed, rangeOfName } from "./shared/records.js";

/** What a site's owner writes, and means to keep in the code. */
const CONTENT_KEY = pattern`^${anyOf(`version, slug, excerpt, read(?:ing)? time, quote, testimonial, bio, linkedin, issuer,
  credential\\w*(?: \\w+)?, href, label, question, changes, features`)}$`;
const CONTENT_NAME = pattern`\b${anyOf(`testimonials?, reviews, faqs?, posts, articles, news, blogs?, releases?, changelogs?, versions,
  roadmap, milestones, timeline, holidays, presets?, options, plans, migrations, speakers, offices, certifi\\w+, experiences?,
  publications, examples?, templates?, seeds?`)}\b`;
/** What lies between a list and whatever takes it. */
const TYPES_THAT_PASS_LIST_ON = /^(?:(?:TSAs|TSSatisfies|Object|Conditional|Logical)Expression|Property)$/;
const RESPONSE_METHOD = /^(?:json|send)$/;

/** The starts of the strings that a record's time or address may be. */
const TIME_OR_EMAIL = [
  // 2025-03-02 or 10:30
  String.raw`\d[\d/:-]{3}`,
  // 2 March 2025, 2 hours ago or 9 am
  String.raw`\d+ ?[a-z]+(?: \d{4}| ago|(?<=[ap]m))`,
  // kim@example.org
  String.raw`[\w.+-]+@`,
  // Jan, Monday or March 2
  String.raw`(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}(?:["']| \d)`,
  // Week 1 or Q1
  String.raw`(?:w|week |q)\d`,
];
/** The quote in `key: "` or `key: new Date("`. A search for the quote is quicker than one for the colon. */
const QUOTE_AFTER_KEY = String.raw`["'](?<=:\s*(?:new Date\()?.)`;
const KEY_WITH_TIME_OR_EMAIL = new RegExp(`${QUOTE_AFTER_KEY}(?:${TIME_OR_EMAIL.join("|")})`, "i");
/** A whole line comment. If it could end sooner, a run of them could be split in exponentially many ways. */
const LINE_COMMENT = String.raw`//.*(?!.)`;
const BEFORE_OBJECT = String.raw`(?=\s*(?:${LINE_COMMENT}\s*)*\{)`;
const AFTER_SETTER_OR_RETURN = String.raw`(?<=(?:\bset[A-Z]\w*\(|\breturn|=>|\b(?:json|send)\()\s*\[)`;
/** The `[` of `setRows([{` or `return [{`. */
const LIST_THAT_IS_GIVEN = pattern`\[${AFTER_SETTER_OR_RETURN}${BEFORE_OBJECT}`;

interface List {
  readonly records: readonly Fields[];
  /** The keys that hold it, innermost first, and then its variable, if any do. */
  readonly names: readonly string[];
  /** The variable's declaration, where it is held by one. */
  readonly declaration?: Node;
  readonly isFallback: boolean;
}

const PEOPLE = '[{ id: 1, email: "kim@example.org" }, { id: 2, email: "sam@example.org" }]';
/** The code of two records with dates, for an exception's example. `more` is further properties for each. */
const dated = (more: string) => `[{ id: 1, date: "2025-03-02"${more} }, { id: 2, date: "2025-04-18"${more} }]`;

/** Records that are written out in the code, and stand where the user's own would. */
export default defineDetector<List>({
  evidence: "data",
  finding: "These records are written out in the code",
  foundIn: "code",
  triggers: [KEY_WITH_TIME_OR_EMAIL, LIST_THAT_IS_GIVEN],
  visit: {
    ArrayExpression(list, { place, ancestors, report }) {
      const records = recordsIn(list);
      if (!records) return;
      const use = useOf(place);
      if (!use) return;
      const isFallback = isFallbackList(list, use, ancestors);
      const text = isFallback ? describeFallback(records) : describeList(records, use);
      if (text === undefined) return;
      const openingBracket: Range = [list.range[0], list.range[0] + 1];
      const range = use.nameRange ?? openingBracket;
      report({ range, text, reach: use.taker.range, part: "made-up", records, isFallback, ...use });
    },
  },
  exceptions: [
    {
      name: "records that are exported, as fixtures and a site's content are",
      applies({ declaration }, { ancestors }) {
        if (!declaration) return false;
        const aroundDeclaration = ancestors.slice(ancestors.indexOf(declaration) + 1);
        return isExported(aroundDeclaration);
      },
      example: `export const people = ${PEOPLE};\nexport const first = people[0];`,
    },
    {
      name: "records that the file does not use",
      applies({ declaration, names }, { model }) {
        const variable = names.at(-1) ?? "";
        return declaration !== undefined && !isUsed(variable, declaration, model);
      },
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
      applies({ range }, { model: { outline } }) {
        const maker = outline.at(range[0]).parent ?? outline.file;
        return /sample/i.test(pathOf(maker));
      },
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

/** Whether a list stands in when a request fails, as in `catch { setRows([…]) }`, and has no record that is blank. */
function isFallbackList({ elements }: TSESTree.ArrayExpression, use: Use, ancestors: readonly Node[]): boolean {
  if (!use.isReturnedOrSent || !isInCatch(ancestors)) return false;
  return elements.every((each) => each && isRecord(each));
}

/** What to say of some records, if they are of a kind that would be the user's own. */
function describeList(records: readonly Fields[], { names }: Use): string | undefined {
  const kind = describeRecords(records);
  if (kind === undefined) return undefined;
  const [innermostName = "A list"] = names;
  return `${innermostName} is written out in the code: ${kind}`;
}

/** What to say of records that are shown when a request fails. There, any that have figures count too. */
function describeFallback(records: readonly Fields[]): string | undefined {
  const kind = describeRecords(records);
  // `some` also hands `hasFigure` the index, so that a number that only counts the records is no figure.
  const hasFigures = records.length > 1 && records.some(hasFigure);
  if (kind === undefined && !hasFigures) return undefined;
  const what = kind ?? `${records.length} records`;
  return `When the request fails, it shows ${what} from the code`;
}

interface Use {
  /** The declaration, call or `return` that takes the list. */
  readonly taker: Node;
  /** The keys that hold it, innermost first, and then its variable, if any do. */
  readonly names: readonly string[];
  /** The variable's name, where the list is all that it holds. */
  readonly nameRange?: Range;
  readonly declaration?: Node;
  /** Whether the list itself, and not an object around it, is returned, or is given to `setRows` or `response.json`. */
  readonly isReturnedOrSent: boolean;
}

/** Where a list goes, if that is a variable, a piece of state, markup, a `return` or a route's answer. */
function useOf({ up }: Place): Use | undefined {
  const keys: string[] = [];
  for (let place = up; place; place = place.up) {
    const { node } = place;
    if (node.type === "Property") keys.push(keyName(node.key, node.computed) ?? "");
    if (!passesOn(place)) return useBy(node, keys);
  }
  return undefined;
}

/** Whether a node only hands on the list in it, as `useState(rows)` and the function in `useMemo(() => rows)` do. */
function passesOn({ node, up }: Place): boolean {
  if (TYPES_THAT_PASS_LIST_ON.test(node.type) || holdsState(node)) return true;
  return isFunction(node) && up !== undefined && calledName(up.node) === "useMemo";
}

/**
 * How a node uses a list that is somewhere inside it, if it stores, shows, returns or sends it. `keys` are those of the
 * objects in between, innermost first.
 */
function useBy(taker: Node, keys: readonly string[]): Use | undefined {
  if (taker.type === "VariableDeclarator") return useByVariable(taker, keys);
  // <Table rows={[…]} /> or […].map(…)
  const isShown = taker.type === "JSXExpressionContainer" || memberPath(taker).at(-1) === "map";
  if (isShown) return { taker, names: keys, isReturnedOrSent: false };
  const isReturned = taker.type === "ReturnStatement" || taker.type === "ArrowFunctionExpression";
  // setRows([…]) or response.json([…])
  const isSent = /^set[A-Z]/.test(calledName(taker)) || RESPONSE_METHOD.test(calledName(taker));
  if (!isReturned && !isSent) return undefined;
  // In `return { rows: […] }`, it is the object that is returned.
  const isInObject = keys.length > 0;
  return { taker, names: keys, isReturnedOrSent: !isInObject };
}

/** The use of a list by the variable that holds it. `keys` are those of any objects in between, innermost first. */
function useByVariable(declaration: TSESTree.VariableDeclarator, keys: readonly string[]): Use | undefined {
  // const [rows, setRows] = useState([…]);
  const id = declaration.id.type === "ArrayPattern" ? declaration.id.elements[0] : declaration.id;
  if (id?.type !== "Identifier") return undefined;
  // The report points at the variable's name, unless the list is inside an object: `const page = { rows: […] }`.
  const isInObject = keys.length > 0;
  const nameRange = isInObject ? undefined : rangeOfName(id);
  return { taker: declaration, declaration, nameRange, names: [...keys, id.name], isReturnedOrSent: false };
}

/** Whether code is in a `catch` clause or a `.catch()` callback, with no other function in between. */
function isInCatch(ancestors: readonly Node[]): boolean {
  for (const [index, node] of ancestors.entries()) {
    if (node.type === "CatchClause") return true;
    if (!isFunction(node)) continue;
    // request.catch(() => {…})
    const taker = ancestors[index + 1];
    return taker !== undefined && calledName(taker) === "catch";
  }
  return false;
}

import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { pathOf } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, keyName, memberPath, spelledName, tagOf } from "../../core/outline/syntax.js";
import { isRandom } from "../code/made-up.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../code/wording.js";
import { defineDetector } from "./shared/detector.js";
import { onRequest } from "./shared/on-request.js";

const MEASURE = pattern`\b${anyOf(`rate, revenue, sales, views, visitors, visits, users, likes, followers, shares, comments, latency,
  usage, utili[sz]ation, occupancy, cpu, memory, uptime, accuracy, confidence, percent, percentage, growth, price, balance,
  rating, reviews, score, temperature, humidity, throughput, bandwidth, bookings, orders, clicks, impressions, engagement,
  conversions?, profit, earnings, expenses, income, downloads, requests, sessions, response time, efficiency, apy, tvl`)}\b`;
/** These are figures in a record, and as often a local that says how many to draw. */
const MEASURE_IN_RECORD = /\b(?:count|total|amount|change|trend)\b/;
/** Where chance is meant: in a game, a drawing, a simulation, or a decision by lot. */
const CHANCE = pattern`\b${anyOf(`games?, test, roll, dice, die, spawn, enemy, enemies, player, loot, battle, quiz, lottery, spin, particles?, confetti, stars?,
  canvas, animat\\w+, scene, simulation, simulator, monte, noise, jitter, backoff, retry, seed, random\\w*, shuffle, playback,
  frame, blink, flicker, skeleton, threshold, chance, probability`)}\b`;
const DRAWN = /^(?:[xyz]|v[xy]|left|top|opacity|angle|rotation|radius|velocity|hp|damage)$/;
const DATED = /^(?:date|time|timestamp|month|day|hour)$/;
const SCALES = /^(?:floor|round|ceil|trunc|min|max|abs|toFixed|toLocaleString|Number|parseFloat|parseInt|format\w*)$/;
// With more digits it is a code or a ticket's number.
const LONGEST_FIGURE = 99_999;

interface Draw {
  /** The words of the name that the number gets. There are none where it is shown in markup. */
  readonly words: string;
  /** The nodes that scale, round or format it, innermost first. */
  readonly scaling: readonly Node[];
  /** The object or the element that it ends up in. */
  readonly holder: Node;
}

export default defineDetector<Draw>({
  evidence: "random",
  finding: "This figure is a random number",
  foundIn: "code",
  triggers: [/Math\s*\.\s*random/],
  visit: {
    CallExpression(call, visit) {
      if (!isRandom(call)) return;
      const { ancestors, report } = visit;
      const depth = ancestors.findIndex((node, index) => !scales(node, ancestors[index - 1] ?? call));
      const scaling = ancestors.slice(0, depth);
      const [user, holder] = ancestors.slice(depth);
      if (!user || !holder) return;
      const { range } = scaling.at(-1) ?? call;
      if (user.type === "JSXExpressionContainer") {
        const text = "A random number is shown as a figure";
        if (holder.type === "JSXElement") report({ range, text, reach: holder.range, words: "", scaling, holder });
        return;
      }
      const name = nameGivenBy(user) ?? "";
      const words = wordsInName(name).join(" ");
      const reach = ancestors.find(({ type }) => /(?:Statement|Declaration)$/.test(type))?.range;
      if (namesFigure(words, holder)) {
        report({ range, text: `${name} is a random number`, reach, words, scaling, holder });
      }
    },
  },
  exceptions: [
    {
      name: "the pick of one item of a list",
      applies: ({ scaling }) =>
        scaling.some((node) => node.type === "BinaryExpression" && memberPath(node.right).at(-1) === "length"),
      example: "const bestScore = Math.floor(Math.random() * players.length);",
    },
    {
      name: "a long code that is shown",
      applies: ({ scaling, holder }) => holder.type === "JSXElement" && scaling.some(hasLongNumber),
      example: "const ticket = <p>Your ticket is {Math.floor(Math.random() * 1000000)}</p>;",
    },
    {
      name: "the number after a # or a prefix",
      applies: ({ holder }) => followsPrefix(holder),
      example: "const ticket = <p>Order #{Math.floor(Math.random() * 1000)}</p>;",
    },
    {
      name: "a value in a style sheet",
      applies: ({ holder }) => tagOf(holder) === "style",
      example: "const flakes = <style>{`.flake { left: ${Math.random() * 100}% }`}</style>;",
    },
    {
      name: "a name that speaks of chance, or of an id",
      applies: ({ words }) => CHANCE.test(words) || /\b(?:ids?|code)\b/.test(words),
      example: "function step() {\n  const spawnRate = Math.random() * 5;\n}",
    },
    {
      name: "a point on a canvas",
      applies: ({ holder }) => shapeOf(holder).isDrawn,
      example: "dots.push({ x, y, growth: Math.random() * 2 });",
    },
    {
      name: "a game or a simulation",
      applies: ({ range }, { model }) => CHANCE.test(wordsAround(range[0], model)),
      example: "export const roll = () => ({ score: 1 + Math.floor(Math.random() * 6) });",
    },
    onRequest("if (isDemo) send({ errorRate: Math.random() * 5 });"),
  ],
});

/** Whether a node only scales, rounds or formats the number inside it. */
function scales(node: Node, inner: Node): boolean {
  if (node.type === "BinaryExpression") return /^[-+*/]$/.test(node.operator);
  if (node.type === "ConditionalExpression") return node.test !== inner;
  if (node.type === "MemberExpression") return node.object === inner && SCALES.test(memberPath(node).at(-1) ?? "");
  return /^(?:TemplateLiteral|(?:Unary|Logical|TSAs)Expression)$/.test(node.type) || SCALES.test(calledName(node));
}

function nameGivenBy(user: Node): string | undefined {
  if (user.type === "Property") return keyName(user.key, user.computed);
  if (user.type === "VariableDeclarator") return spelledName(user.id);
  if (user.type === "AssignmentExpression") return memberPath(user.left).at(-1);
  return /^set([A-Z].*)/.exec(calledName(user))?.[1];
}

function namesFigure(words: string, holder: Node): boolean {
  const { isDated, hasSeveralKeys } = shapeOf(holder);
  return MEASURE.test(words) || (words === "value" && isDated) || (hasSeveralKeys && MEASURE_IN_RECORD.test(words));
}

/** What the keys of an object say of it. One object may have thousands of random values. */
const shapeOf = memoize((holder: Node) => {
  const members = holder.type === "ObjectExpression" ? holder.properties : [];
  const keys = members.map((each) => ("key" in each && keyName(each.key, each.computed)) || "");
  return {
    hasSeveralKeys: keys.length > 1,
    isDated: keys.some((key) => DATED.test(key)),
    isDrawn: keys.some((key) => DRAWN.test(key)),
  };
});

const followsPrefix = memoize(
  (holder: Node) =>
    holder.type === "JSXElement" &&
    holder.children.some((each) => each.type === "JSXText" && /(?:#|\w-)$/.test(each.value)),
);

function hasLongNumber(node: Node): boolean {
  const operands = node.type === "BinaryExpression" ? [node.left, node.right] : [];
  return operands.some((each) => Number(spelledName(each)) > LONGEST_FIGURE);
}

/** The words in the names of a file, its folder, and the declarations around an offset. */
function wordsAround(offset: number, { outline, parsed }: Model): string {
  const file = (parsed.filename ?? "").split(/[\\/]/).slice(-2).join(" ");
  return wordsInName(`${file} ${pathOf(outline.at(offset))}`).join(" ");
}

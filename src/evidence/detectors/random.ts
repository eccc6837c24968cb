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
const KEY_OF_DRAWING = /^(?:[xyz]|v[xy]|left|top|opacity|angle|rotation|radius|velocity|hp|damage)$/;
const KEY_OF_DATE = /^(?:date|time|timestamp|month|day|hour)$/;
const SCALING_FUNCTION =
  /^(?:floor|round|ceil|trunc|min|max|abs|toFixed|toLocaleString|Number|parseFloat|parseInt|format\w*)$/;
// With more digits it is a code or a ticket's number.
const LONGEST_FIGURE = 99_999;

interface Draw {
  /** The words of the name that the number gets. There are none where it is shown in markup. */
  readonly words: string;
  /** The nodes that scale, round or format it, innermost first. */
  readonly scaling: readonly Node[];
  /** The object or the element that it ends up in. */
  readonly container: Node;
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
      const scaling = scalingAround(call, ancestors);
      // `taker` takes the scaled number, as a property or `{…}` does. `container` is the object or element around it.
      const [taker, container] = ancestors.slice(scaling.length);
      if (!taker || !container) return;
      const { range } = scaling.at(-1) ?? call;

      // <p>{Math.round(Math.random() * 100)}</p>
      if (taker.type === "JSXExpressionContainer") {
        // Only an element's content counts, and not an attribute such as `key={Math.random()}`.
        if (container.type !== "JSXElement") return;
        const text = "A random number is shown as a figure";
        report({ range, text, reach: container.range, words: "", scaling, container });
        return;
      }

      // errorRate: Math.random() * 5
      const name = nameGivenBy(taker) ?? "";
      const words = wordsInName(name).join(" ");
      if (!namesFigure(words, container)) return;
      const statement = ancestors.find(({ type }) => /(?:Statement|Declaration)$/.test(type));
      report({ range, text: `${name} is a random number`, reach: statement?.range, words, scaling, container });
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
      applies: ({ scaling, container }) => container.type === "JSXElement" && scaling.some(hasLongNumber),
      example: "const ticket = <p>Your ticket is {Math.floor(Math.random() * 1000000)}</p>;",
    },
    {
      name: "the number after a # or a prefix",
      applies: ({ container }) => hasPrefixForNumber(container),
      example: "const ticket = <p>Order #{Math.floor(Math.random() * 1000)}</p>;",
    },
    {
      name: "a value in a style sheet",
      applies: ({ container }) => tagOf(container) === "style",
      example: "const flakes = <style>{`.flake { left: ${Math.random() * 100}% }`}</style>;",
    },
    {
      name: "a name that speaks of chance, or of an id",
      applies: ({ words }) => CHANCE.test(words) || /\b(?:ids?|code)\b/.test(words),
      example: "function step() {\n  const spawnRate = Math.random() * 5;\n}",
    },
    {
      name: "a point on a canvas",
      applies: ({ container }) => shapeOf(container).isDrawn,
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

/** The nodes around a number that only scale, round or format it, innermost first. */
function scalingAround(number: Node, ancestors: readonly Node[]): Node[] {
  const scaling: Node[] = [];
  for (const node of ancestors) {
    if (!scales(node, scaling.at(-1) ?? number)) break;
    scaling.push(node);
  }
  return scaling;
}

/** Whether a node only scales, rounds or formats the number inside it. */
function scales(node: Node, inner: Node): boolean {
  switch (node.type) {
    case "BinaryExpression":
      return /^[-+*/]$/.test(node.operator);
    case "ConditionalExpression":
      // A branch hands the number on, and the condition only decides by it.
      return node.test !== inner;
    // number.toFixed
    case "MemberExpression":
      return node.object === inner && SCALING_FUNCTION.test(memberPath(node).at(-1) ?? "");
    case "TemplateLiteral":
    case "UnaryExpression":
    case "LogicalExpression":
    case "TSAsExpression":
      return true;
    default:
      return SCALING_FUNCTION.test(calledName(node));
  }
}

/** The name of the key, variable or state that a node puts a value into. */
function nameGivenBy(taker: Node): string | undefined {
  if (taker.type === "Property") return keyName(taker.key, taker.computed);
  if (taker.type === "VariableDeclarator") return spelledName(taker.id);
  if (taker.type === "AssignmentExpression") return memberPath(taker.left).at(-1);
  // setLatency(…)
  return /^set([A-Z].*)/.exec(calledName(taker))?.[1];
}

/** Whether the words of a name are those of a measurement, in the object that holds it if there is one. */
function namesFigure(words: string, container: Node): boolean {
  if (MEASURE.test(words)) return true;
  const { isDated, hasSeveralKeys } = shapeOf(container);
  // A plain `value` is a measurement only beside a date, as in `{ date, value: Math.random() }`.
  if (words === "value") return isDated;
  // A `count` or a `total` is one only in a record. As a local, it as often says how many to draw.
  return hasSeveralKeys && MEASURE_IN_RECORD.test(words);
}

/** What the keys of an object say of it. The answer is cached, as one object may have thousands of random values. */
const shapeOf = memoize((container: Node) => {
  const members = container.type === "ObjectExpression" ? container.properties : [];
  const properties = members.filter((member) => member.type === "Property");
  const keys = properties.map(({ key, computed }) => keyName(key, computed) ?? "");
  return {
    hasSeveralKeys: members.length > 1,
    isDated: keys.some((key) => KEY_OF_DATE.test(key)),
    isDrawn: keys.some((key) => KEY_OF_DRAWING.test(key)),
  };
});

/** Whether an element has a text that ends as "Order #" or "INV-" does. */
const hasPrefixForNumber = memoize(
  (container: Node) =>
    container.type === "JSXElement" &&
    container.children.some((each) => each.type === "JSXText" && /(?:#|\w-)$/.test(each.value)),
);

/** Whether a node is arithmetic with a number too large for a figure, as in `Math.random() * 1000000`. */
function hasLongNumber(node: Node): boolean {
  if (node.type !== "BinaryExpression") return false;
  return [node.left, node.right].some((operand) => Number(spelledName(operand)) > LONGEST_FIGURE);
}

/** The words in the names of a file, its folder, and the declarations around an offset. */
function wordsAround(offset: number, { outline, parsed }: Model): string {
  const folderAndFile = (parsed.filename ?? "").split(/[\\/]/).slice(-2).join(" ");
  return wordsInName(`${folderAndFile} ${pathOf(outline.at(offset))}`).join(" ");
}

import type { Model } from "../../core/model/model.js";
import { pathOf } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, keyName, memberPath, spelledName, tagOf } from "../../core/outline/syntax.js";
import { isRandom } from "../code/made-up.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../prose/wording.js";
import { defineDetector } from "./shared/detector.js";
import { isOnRequest } from "./shared/on-request.js";

const MEASURE = pattern`\b${anyOf(`rate, revenue, sales, views, visitors, visits, users, likes, followers, shares, comments, latency,
  usage, utili[sz]ation, occupancy, cpu, memory, uptime, accuracy, confidence, percent, percentage, growth, price, balance,
  rating, reviews, score, temperature, humidity, throughput, bandwidth, bookings, orders, clicks, impressions, engagement,
  conversions?, profit, earnings, expenses, income, downloads, requests, sessions, response time, efficiency, apy, tvl`)}\b`;
/** These are figures in a record, and as often a local that says how many to draw. */
const MEASURE_IN_RECORD = /\b(?:count|total|amount|change|trend)\b/;
/** Where chance is meant: in a game, a drawing, a simulation, or a decision by lot. */
const CHANCE = pattern`\b${anyOf(`games?, test, roll, dice, die, spawn, enemy, enemies, player, loot, battle, quiz, lottery, spin, particles?, confetti, stars?,
  canvas, animat\\w+, scene, simulation, simulator, monte, noise, jitter, backoff, retry, seed, random\\w*, shuffle, playback,
  frame, blink, flicker, skeleton, threshold, chance, probability, ids?, code`)}\b`;
const DRAWN = /^(?:[xyz]|v[xy]|left|top|opacity|angle|rotation|radius|velocity|hp|damage)$/;
const SCALES = /^(?:floor|round|ceil|trunc|min|max|abs|toFixed|toLocaleString|Number|parseFloat|parseInt|format\w*)$/;
// With more digits it is a code or a ticket's number.
const LONGEST_FIGURE = 99_999;

export default defineDetector({
  evidence: "random",
  finding: "This figure is a random number",
  foundIn: "code",
  triggers: [/Math\s*\.\s*random/],
  visit: {
    CallExpression(call, visit) {
      if (!isRandom(call)) return;
      const { ancestors, model, report } = visit;
      const depth = ancestors.findIndex((node, index) => !scales(node, ancestors[index - 1] ?? call));
      const [figure, user, outer] = [ancestors[depth - 1] ?? call, ancestors[depth], ancestors[depth + 1]];
      const text = user && outer && descriptionOf(user, outer, ancestors.slice(0, depth));
      if (!text || isMeant(call, model) || isOnRequest(call.range[0], ancestors)) return;
      const statement = ancestors.find(({ type }) => /(?:Statement|Declaration)$/.test(type));
      report({ range: figure.range, text, reach: (user.type === "JSXExpressionContainer" ? outer : statement)?.range });
    },
  },
});

/** Whether a node only scales, rounds or formats the number inside it. */
function scales(node: Node, inner: Node): boolean {
  if (node.type === "BinaryExpression") {
    // With a list's length, it picks an item.
    return /^[-+*/]$/.test(node.operator) && memberPath(node.right).at(-1) !== "length";
  }
  if (node.type === "ConditionalExpression") return node.test !== inner;
  if (node.type === "MemberExpression") return node.object === inner && SCALES.test(memberPath(node).at(-1) ?? "");
  return /^(?:TemplateLiteral|(?:Unary|Logical|TSAs)Expression)$/.test(node.type) || SCALES.test(calledName(node));
}

function descriptionOf(user: Node, outer: Node, scaling: readonly Node[]): string | undefined {
  if (user.type === "JSXExpressionContainer") {
    const isCode = scaling.some(
      (node) =>
        node.type === "BinaryExpression" &&
        [node.left, node.right].some((each) => Number(spelledName(each)) > LONGEST_FIGURE),
    );
    const isShown =
      outer.type === "JSXElement" &&
      tagOf(outer) !== "style" &&
      !outer.children.some((each) => each.type === "JSXText" && /(?:#|\w-)$/.test(each.value));
    return isShown && !isCode ? "A random number is shown as a figure" : undefined;
  }
  const keys =
    outer.type === "ObjectExpression"
      ? outer.properties.map((each) => ("key" in each && keyName(each.key, each.computed)) || "")
      : [];
  const name =
    user.type === "Property"
      ? keyName(user.key, user.computed)
      : user.type === "VariableDeclarator"
        ? spelledName(user.id)
        : user.type === "AssignmentExpression"
          ? memberPath(user.left).at(-1)
          : /^set[A-Z]/.exec(calledName(user))?.input.slice("set".length);
  const words = wordsInName(name ?? "").join(" ");
  const isPoint = words === "value" && keys.some((key) => /^(?:date|time|timestamp|month|day|hour)$/.test(key));
  const isFigure = MEASURE.test(words) || isPoint || (keys.length > 1 && MEASURE_IN_RECORD.test(words));
  return isFigure && !CHANCE.test(words) && !keys.some((key) => DRAWN.test(key))
    ? `${name} is a random number`
    : undefined;
}

function isMeant(call: Node, { outline, parsed }: Model): boolean {
  const file = (parsed.filename ?? "").split(/[\\/]/).slice(-2).join(" ");
  return CHANCE.test(
    wordsInName(`${file} ${pathOf(outline.at(call.range[0]))}`)
      .join(" ")
      .replace(/\b(?:ids?|code)\b/g, ""),
  );
}

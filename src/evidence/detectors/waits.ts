import type { Model } from "../../core/model/model.js";
import { nodesAround, nodesWithin } from "../../core/outline/ancestry.js";
import type { Node } from "../../core/outline/source.js";
import { isFunction, memberPath, unwrap, type FunctionNode } from "../../core/outline/syntax.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../prose/wording.js";
import { isPause } from "../made-up.js";
import type { Clue } from "../note.js";
import { isOnRequest } from "./features.js";
import { hintsOf } from "./hints.js";

// A shorter wait lets the page settle, and does not pass for work.
const SHORTEST = 300;
const SUCCESS = new RegExp(
  String.raw`\b${anyOf(String.raw`success\w*, sent, saved, submitted, subscribed, complete\w*, confirmed, created, updated,
    placed, booked, uploaded, processed, thank\w*, sucesso, exito\w*, enviad\w+, salv[oa]s?, guardad\w+`)}\b|éxito|成功`,
  "i",
);
const TELLS = /toast|alert|notif|snackbar|message|swal/i;
const BAD_NEWS = /error|fail|warn|destructive|\bnot\b/i;
/** A call that starts so may hand the work to something else, without being awaited. */
const WORKS = pattern`^${anyOf(`fetch, then, mutate, dispatch, emit, post, put, patch, send, save, store, persist, write,
  copy, download, click, submit, add, update, create, delete, remove, insert, upload, subscribe, ajax, exec`)}$`;

/** Whether some code speaks of success, in a text or in a name. */
function speaksOfSuccess(code: string): boolean {
  return SUCCESS.test(code.replace(/(?<=[a-z])(?=[A-Z])/g, " "));
}

/** Whether a timer in a text that has not been parsed may be a fake's. */
export function mayAnnounce(text: string, timer: number): boolean {
  return speaksOfSuccess(text.slice(timer, timer + 2000));
}

/** Functions whose only asynchronous step is a fixed timer, and which then announce success. */
export function waitCluesOf(model: Model): Clue[] {
  const judged = new Set<Node>();
  return hintsOf(model).waits.flatMap((offset): Clue | [] => {
    if (!mayAnnounce(model.text, offset)) return [];
    const nodes = nodesAround(offset, model.parsed);
    const timer = nodes.find((node) => node.type === "CallExpression");
    const time = timer?.arguments.at(-1);
    if (!timer || time?.type !== "Literal" || Number(time.value) < SHORTEST || !Number(time.value)) return [];
    // The function that is given to `new Promise` is only a part of the wait.
    const isExecutor = (index: number) => nodes[index + 1]?.type === "NewExpression";
    const owner = nodes.find((node, index): node is FunctionNode => isFunction(node) && !isExecutor(index));
    const between = owner ? nodes.slice(0, nodes.indexOf(owner)) : [];
    if (!owner || judged.has(owner) || between.some(({ type }) => /^(?:For|While|DoWhile|Catch)/.test(type))) return [];
    judged.add(owner);

    const steps = nodesWithin(owner.body, model.parsed);
    const wait = between.find((node) => node.type === "AwaitExpression") ?? timer;
    if (wait === timer && !/setTimeout$/.test(memberPath(timer.callee).join())) return [];
    // What follows a timer that is not awaited does not wait for it.
    const end = wait === timer ? timer.range[1] : owner.range[1];
    const news = steps
      .filter(({ range }) => range[0] > offset && range[1] <= end)
      .sort((a, b) => a.range[0] - b.range[0])
      .flatMap((step) => announcementIn(step, model) ?? []);
    if (news.length === 0 || steps.some(works) || isOnRequest(offset, model)) return [];
    const said = news.find(Boolean);
    return {
      evidence: "wait",
      range: wait === timer ? [timer.range[0], timer.callee.range[1]] : wait.range,
      text: said ? `Only waits, then says "${said}"` : "Only waits, then reports success",
      reach: owner.range,
    };
  });
}

function works(node: Node): boolean {
  if (node.type === "AwaitExpression") return !isPause(unwrap(node));
  if (node.type === "NewExpression") {
    return /^(?:XMLHttpRequest|FileReader|Worker|WebSocket)$/.test(memberPath(node.callee).join());
  }
  if (node.type !== "CallExpression") return node.type === "ForOfStatement" && node.await;
  const name = memberPath(node.callee).at(-1) ?? "";
  const [first = "", second = ""] = wordsInName(name);
  return !TELLS.test(name) && (name === "setItem" || WORKS.test(first === "on" ? second : first));
}

/** The words with which a step announces success, which may be none. */
function announcementIn(step: Node, { source }: Model): string | undefined {
  const text = source.slice([step.range[0], Math.min(step.range[1], step.range[0] + 400)]);
  if (step.type === "Property") return /^success:\s*true$/.test(text) ? "" : undefined;
  if (step.type !== "CallExpression") return undefined;
  const callee = memberPath(step.callee).join(".");
  const isState = /^set(?!Timeout)[A-Z]\w*\(\s*(?:true|["'`])/.test(text);
  if (!(isState || TELLS.test(callee)) || BAD_NEWS.test(text)) return undefined;
  if (!speaksOfSuccess(text)) return undefined;
  return /(["'`])((?:(?!\1).){1,80})\1/.exec(text)?.[2] ?? "";
}

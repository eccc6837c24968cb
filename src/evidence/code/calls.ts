import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, memberPath } from "../../core/outline/syntax.js";
import { anyOf, pattern } from "./wording.js";

/** Calls that only read, convert, translate or format a value. */
const HARMLESS = pattern`^${anyOf(`\\$?t, tr, translate\\w*, _, format\\w*, to[A-Z]\\w*, get(?:All|Values?|Time|Date|Month|FullYear)?,
  stringify, parse(?:Int|Float)?, String, Number, Boolean, Date, Error, FormData, Promise, now, random, floor, round, ceil, min, max,
  abs, join, split, slice, substr(?:ing)?, trim, replace, concat, pad(?:Start|End), charAt, keys, values, entries, fromEntries,
  includes, test, find, filter, map, some, every, resolve`)}$`;

const RESPONSE_BUILDER = pattern`^${anyOf(`status, code, sendStatus, writeHead, json, text, html, body, send, end, type,
  header, set, error, throw, Response, NextResponse, createError, \\w*(?:Exception|Error)`)}$`;

/** Whether a function or class of this name makes an HTTP response or a part of one. */
export function buildsResponse(name: string): boolean {
  return RESPONSE_BUILDER.test(name);
}

/** Whether a call only reads, converts, translates or formats a value, as far as its name tells. */
export function isHarmless(call: Node): boolean {
  return HARMLESS.test(calledName(call));
}

/**
 * Whether an expression is a name, `this`, or a property of one, as `user.name` is. A string is not, and neither is
 * `load().name`.
 */
export function isNameOrProperty(node: Node): boolean {
  const [firstName] = memberPath(node);
  return firstName !== "";
}

/** Whether evaluating some values may do work. A call that is not known to be harmless does, wherever it stands. */
export function mayWork(values: readonly Node[]): boolean {
  const pending = [...values];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (/^(?:Await|Assignment|Update|Yield)Expression$/.test(node.type)) return true;
    const isCall = node.type === "CallExpression" || node.type === "NewExpression";
    if (isCall && !isHarmless(node)) return true;
    // A function among the values is not called by evaluating them.
    if (!isFunction(node)) pending.push(...nodesDirectlyIn(node));
  }
  return false;
}

/** Whether a message call, such as a log or a toast, also does work. `toast.promise` follows work that is under way. */
export function worksInArguments(call: Node): boolean {
  if (call.type !== "CallExpression") return false;
  return calledName(call) === "promise" || mayWork(call.arguments);
}

/** A node's children, found without visitor keys. ESLint adds a `parent` to each node, which is no child. */
function nodesDirectlyIn(node: Node): Node[] {
  const values = Object.entries(node).flatMap(([key, value]): unknown => (key === "parent" ? [] : value));
  return values.filter((value): value is Node => typeof (value as Partial<Node> | null)?.type === "string");
}

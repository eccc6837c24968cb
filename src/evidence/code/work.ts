import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../core/outline/source.js";
import {
  boundNames,
  calledName,
  isFunction,
  isHookCall,
  isLogger,
  memberPath,
  spelledName,
  tagOf,
  unwrap,
} from "../../core/outline/syntax.js";
import { isGuard, messageOf, MOST_GUARDS, stepsOf, valueOf, type Body } from "./bodies.js";
import { buildsResponse, isNameOrProperty, mayWork } from "./calls.js";
import { isPause } from "./made-up.js";

// This file lists what a stub may do. All else is work.

/** Where a value comes from: it is written out or made up, it is read from an argument, or it is worked out. */
type Origin = "fixed" | "given" | "work";

type Call = TSESTree.CallExpression | TSESTree.NewExpression;

/** What is known of the code around a function. */
export interface Surroundings {
  /** The nested functions to judge with it. One that has a tag of its own is not among them. */
  readonly judged?: ReadonlySet<Node>;
  /** Whether the code says that it stands in, which makes `setLoading(false)` a part of the pretence. */
  readonly admitsStandingIn?: boolean;
}

interface Scope extends Surroundings {
  /** The origin of each parameter and local variable. */
  readonly names: Map<string, Origin>;
}

const NEVER_WORK = new Set([
  "ThrowStatement",
  "EmptyStatement",
  "DebuggerStatement",
  "TSTypeAliasDeclaration",
  "TSInterfaceDeclaration",
]);
const SAMPLE_NAME = /^[#_]?(?:mock|fake|dummy|sample|fixture|stub|placeholder|simulate|demo)|Mock|Fake|Dummy/;
/** Calls that translate a text, or only keep a browser from acting on an event. */
const WITHOUT_EFFECT =
  /^(?:\$?t|_|translate|getTranslations|formatMessage|preventDefault|stopPropagation|notImplemented)$/;
/** Calls that hand an answer on as it is. */
const HANDS_ON = /^(?:(?:Promise\.)?resolve|Promise\.all|of|[oO]k|next|done|cb|callback|setTimeout|Promise)$/;
const RESPONSE = /^_?(?:res|response|reply|c|ctx|context|Response|NextResponse|json|\w*(?:Error|Exception))$/;
const READS_REQUEST = /(?:^|\.)_?(?:req|request)\.(?:json|text|formData|param|query|valid|header)$/;
const CONVERTS = /^(?:Number|String|parseInt|URL)$/;
const BUILT_IN = /^(?:Array|Buffer|Date|Math|crypto|randomUUID|uuid(?:v4)?)$/;
/** What is in these attributes is about looks, and shows no data. */
const STYLING = /^(?:className|style|key)$/;

/** The steps of a function that do more than a stub may. */
export function workingStepsOf(body: Body, surroundings: Surroundings = {}): Node[] {
  const parameterOrigin = "given";
  return workInBody(body, { ...surroundings, names: new Map() }, parameterOrigin);
}

/** Whether a stub could give each of some results, which a function returns. */
export function areStubAnswers(results: readonly Node[], body: Body): boolean {
  const parameterOrigin = "given";
  const scope = scopeOf(body, { names: new Map() }, parameterOrigin);
  // This is called only to fill `scope.names` with the origin of each local variable, which a result may name.
  workAmong(stepsOf(body), scope);
  return results.every((result) => isAnswer(result, scope));
}

/** The working steps of a function, inside an `outer` scope, whose parameters all have one origin. */
function workInBody(body: Body, outer: Scope, parameterOrigin: Origin): Node[] {
  return workAmong(stepsOf(body), scopeOf(body, outer, parameterOrigin));
}

/** A copy of an `outer` scope, with a function's parameters added. */
function scopeOf(body: Body, outer: Scope, parameterOrigin: Origin): Scope {
  const names = new Map(outer.names);
  const declared = isFunction(body) ? body.params.flatMap(boundNames) : [];
  for (const name of declared) names.set(name, parameterOrigin);
  return { ...outer, names };
}

/** Those of some steps that are work. The names that they declare are added to the scope on the way. */
function workAmong(steps: readonly Node[], scope: Scope): Node[] {
  // The first few guards, such as `if (!user) return;`, are no work. The last step guards nothing.
  const guards = steps.slice(0, -1).filter(isGuard).slice(0, MOST_GUARDS);
  return steps.flatMap((step) => {
    // Only the `try` block is judged: try { response.json([]); } catch (error) { next(error); }
    if (step.type === "TryStatement") return workAmong(step.block.body, scope);
    return !guards.includes(step) && isWork(step, scope) ? [step] : [];
  });
}

/** Whether one step does more than a stub may. */
function isWork(step: Node, scope: Scope): boolean {
  if (NEVER_WORK.has(step.type)) return false;
  if (step.type === "VariableDeclaration") {
    // Each declarator has to be judged, so that all their names are noted.
    const verdicts = step.declarations.map((each) => declaresWork(each, scope));
    return verdicts.includes(true);
  }
  // if (file) console.log(file.name);
  if (step.type === "IfStatement") return !onlyLogs(step);
  const value = valueOf(step);
  // useEffect(() => {}) is as much work as its function is.
  if (step.type === "ExpressionStatement" && value?.type === "CallExpression" && isHookCall(value)) {
    return originOfAll(value.arguments.filter(isFunction), scope) === "work";
  }
  return value !== undefined && !isAnswer(value, scope);
}

/** Whether an `if` has no `else`, does no work in its condition, and only logs or shows messages. */
function onlyLogs({ test, consequent, alternate }: TSESTree.IfStatement): boolean {
  const steps = consequent.type === "BlockStatement" ? consequent.body : [consequent];
  const isLog = (step: Node) => step.type === "ExpressionStatement" && messageOf(step) !== undefined;
  return !alternate && !mayWork([test]) && steps.every(isLog);
}

/** Whether giving a variable its value is work. This also notes the origin of each name that it declares. */
function declaresWork({ id, init }: TSESTree.VariableDeclarator, scope: Scope): boolean {
  const origin = init ? originOf(init, scope) : "fixed";
  for (const name of boundNames(id)) scope.names.set(name, origin);
  if (!init) return false;
  // A stub may call a hook, or read a value. Only using the result is work.
  if (isHookCall(unwrap(init)) || !mayWork([init])) return false;
  return origin === "work";
}

/**
 * Whether a stub could give a value: it is fixed, or is an argument as it came. A part of an argument, such as
 * `user.name`, does not count, as it has been looked up.
 */
function isAnswer(value: Node, scope: Scope): boolean {
  const origin = originOf(value, scope);
  if (origin !== "given") return origin === "fixed";
  return value.type === "Identifier" || value.type === "ThisExpression";
}

/**
 * Where the value of an expression comes from: it is "fixed" in the code, "given" as an argument, or the result of
 * "work". Any kind of expression that is not listed here is work.
 */
function originOf(expression: Node, scope: Scope): Origin {
  const node = unwrap(expression);
  // A nested function's own parameters count as given.
  if (isFunction(node)) return originOfFunction(node, scope, "given");
  switch (node.type) {
    case "Literal":
    case "JSXText":
    case "JSXEmptyExpression":
      return "fixed";
    case "ThisExpression":
      return "given";
    case "Identifier":
      // A name from outside the function, such as an import, counts as fixed.
      return scope.names.get(node.name) ?? "fixed";
    case "MemberExpression":
      return originOfMember(node, scope);
    case "TemplateLiteral":
      return originOfAll(node.expressions, scope);
    case "LogicalExpression":
      return originOfAll([node.left, node.right], scope);
    case "UnaryExpression":
      // void unused;
      if (node.operator === "void" && node.argument.type === "Identifier") return "fixed";
      return fixedIfAllAre([node.argument], scope);
    case "BinaryExpression":
      return fixedIfAllAre([node.left, node.right], scope);
    case "ConditionalExpression":
      return fixedIfAllAre([node.test, node.consequent, node.alternate], scope);
    case "SpreadElement":
      return originOf(node.argument, scope);
    case "Property":
      return originOf(node.value, scope);
    case "ObjectExpression":
      return originOfCollection(node.properties, scope);
    case "ArrayExpression":
      return originOfCollection(node.elements, scope);
    case "JSXElement":
    case "JSXFragment":
      return fixedIfAllAre(partsOfMarkup(node), scope);
    case "JSXAttribute":
      return STYLING.test(spelledName(node.name) ?? "") ? "fixed" : originOfAll([node.value], scope);
    case "JSXExpressionContainer":
      return originOf(node.expression, scope);
    case "AssignmentExpression":
      return originOfAssignment(node, scope);
    case "CallExpression":
    case "NewExpression":
      return originOfCall(node, scope);
    default:
      return "work";
  }
}

/** The origin of a value that is put together from some parts, which is that of the part furthest from fixed. */
function originOfAll(parts: readonly (Node | null)[], scope: Scope): Origin {
  const origins = parts.map((part) => (part ? originOf(part, scope) : "fixed"));
  if (origins.includes("work")) return "work";
  return origins.includes("given") ? "given" : "fixed";
}

/**
 * The origin of a calculation or a piece of markup: fixed if all its parts are, and work as soon as it uses an
 * argument.
 */
function fixedIfAllAre(parts: readonly (Node | null)[], scope: Scope): Origin {
  return originOfAll(parts, scope) === "fixed" ? "fixed" : "work";
}

/**
 * The origin of an object or an array, which is that of most of its parts, unless one is work. With the arguments `id`
 * and `name`, `{ id, paid: true }` is fixed, and `{ id, name, paid: true }` is given.
 */
function originOfCollection(parts: readonly (Node | null)[], scope: Scope): Origin {
  const origins = parts.map((part) => (part ? originOf(part, scope) : "fixed"));
  if (origins.includes("work")) return "work";
  const givenCount = origins.filter((origin) => origin === "given").length;
  const fixedCount = origins.length - givenCount;
  return givenCount > fixedCount ? "given" : "fixed";
}

/** An element's attributes and children. `<>{children}</>` and a provider only hand `children` back, which is no work. */
function partsOfMarkup(node: TSESTree.JSXElement | TSESTree.JSXFragment): Node[] {
  const attributes = node.type === "JSXElement" ? node.openingElement.attributes : [];
  const isWrapperOnly = attributes.length === 0 || tagOf(node).endsWith("Provider");
  const isHandedBack = (child: Node) =>
    isWrapperOnly && child.type === "JSXExpressionContainer" && memberPath(child.expression).at(-1) === "children";
  return [...attributes, ...node.children.filter((child) => !isHandedBack(child))];
}

/** The origin of a nested function: it is a fixed value, unless it does work when it is called. */
function originOfFunction(node: Body, scope: Scope, parameterOrigin: Origin): Origin {
  // The caller lists the nested functions to judge. One with a tag of its own, for example, is left out.
  const countsTowardsOuterFunction = scope.judged?.has(node) ?? false;
  if (!countsTowardsOuterFunction) return "fixed";
  const workingSteps = workInBody(node, scope, parameterOrigin);
  return workingSteps.length > 0 ? "work" : "fixed";
}

/** Where the value of a property such as `order.total` comes from. */
function originOfMember(node: TSESTree.MemberExpression, scope: Scope): Origin {
  if (readsSampleData(node)) return "fixed";
  // A look-up such as `LABELS[status]` is work.
  if (node.computed && originOf(node.property, scope) !== "fixed") return "work";
  const object = unwrap(node.object);
  // So is reading an object's own state, as in `this.total`.
  if (object.type === "ThisExpression") return "work";
  // Status.Pending is fixed, and store.status is not.
  if (object.type === "Identifier" && !scope.names.has(object.name)) {
    return /^[A-Z]/.test(object.name) ? "fixed" : "work";
  }
  return originOf(object, scope);
}

/**
 * An assignment is work, apart from those that a stub needs in order to compile and to answer, such as `this.db = db`
 * and `ctx.body = []`.
 */
function originOfAssignment({ left, operator, right }: TSESTree.AssignmentExpression, scope: Scope): Origin {
  const [object = "", ...keys] = memberPath(left);
  const isField = keys.length === 1 && (object === "this" || RESPONSE.test(object));
  if (operator !== "=" || !isField) return "work";
  return originOf(right, scope) === "work" ? "work" : "fixed";
}

/** A call is work, unless it is one of the kinds that a stub may make. */
function originOfCall(call: Call, scope: Scope): Origin {
  const { callee } = call;
  if (isIdleCall(call)) return "fixed";
  const path = memberPath(callee);
  const wholeName = path.join(".");
  // request.json()
  if (READS_REQUEST.test(wholeName)) return "given";
  // Promise.resolve([]), response.status(200).json([])
  if (HANDS_ON.test(wholeName) || isResponse(call)) return originOfAnswer(call, scope);
  // Number(request.params.id)
  if (CONVERTS.test(wholeName)) return originOfAll(call.arguments, scope);
  // setOrders(MOCK_ORDERS), in code that says that it only stands in for the real thing
  if (scope.admitsStandingIn && /^set[A-Z]\w*$/.test(wholeName)) return fixedIfArgumentsAre(call, scope);
  // new Money(0), Math.random()
  if (call.type === "NewExpression" || BUILT_IN.test(path[0] ?? "")) return fixedIfArgumentsAre(call, scope);
  return callee.type === "MemberExpression" ? originOfMethodCall(call, unwrap(callee.object), scope) : "work";
}

/** Whether a call is one that a stub may make, with no need to trace where its arguments come from. */
function isIdleCall(call: Call): boolean {
  // super(options)
  if (call.callee.type === "Super") return true;
  const onlyTellsOrWaits = isLogger(call.callee) || messageOf(call) !== undefined || isPause(call);
  if (onlyTellsOrWaits) return true;
  const name = calledName(call);
  // return Promise.reject(error) is a throw.
  if (name === "reject") return true;
  // t("title"), event.preventDefault(), MOCK_ORDERS.find(…)
  return WITHOUT_EFFECT.test(name) || readsSampleData(call);
}

/** The origin of a call that hands on an answer, as `response.json(rows)` does: fixed, unless the answer takes work. */
function originOfAnswer({ callee, arguments: values }: Call, scope: Scope): Origin {
  // In `response.status(code).json([])`, the call before `.json` is a part of the answer too.
  const followsCall = callee.type === "MemberExpression" && !isNameOrProperty(callee.object);
  const parts = followsCall ? [callee.object, ...values] : values;
  return originOfAll(parts, scope) === "work" ? "work" : "fixed";
}

/** A method is no work if it is called on a fixed value, or only makes up one answer for each element of an argument. */
function originOfMethodCall(call: Call, object: Node, scope: Scope): Origin {
  // api.list(), where `api` is not the function's own
  const [firstName = ""] = memberPath(object);
  if (isNameOrProperty(object) && !scope.names.has(firstName)) return "work";
  const origin = originOf(object, scope);
  // [1, 2].map((n) => <li />), new Date().toISOString()
  if (origin === "fixed") return fixedIfArgumentsAre(call, scope);
  // ids.map((id) => ({ id, ok: true }))
  const [callback] = call.arguments;
  const mapsArgument = origin === "given" && calledName(call) === "map";
  if (mapsArgument && isFunction(callback)) return originOf(callback, scope);
  return "work";
}

/**
 * The origin of a call that is fixed if all its arguments are, and otherwise work. The parameters of its callbacks
 * count as fixed, as `n` is in `[1, 2].map((n) => n * 2)`.
 */
function fixedIfArgumentsAre(call: Call, scope: Scope): Origin {
  const originOfArgument = (node: Node) =>
    isFunction(node) ? originOfFunction(node, scope, "fixed") : originOf(node, scope);
  return call.arguments.every((node) => originOfArgument(node) === "fixed") ? "fixed" : "work";
}

/** Whether a call builds an HTTP response, as `response.status(200).json(body)` and `new Response(body)` do. */
function isResponse(call: Node): boolean {
  const [start = ""] = namesInChain(call);
  return buildsResponse(calledName(call)) && RESPONSE.test(start);
}

/** Whether an expression reads data that is named as a fake, such as `MOCK_ORDERS.find(…)` or `this.fakeUsers[id]`. */
function readsSampleData(node: Node): boolean {
  const [first = "", second = ""] = namesInChain(node);
  const start = first === "this" ? second : first;
  // The name is tried as it is for `getMockOrders`, and in lower case for `MOCK_ORDERS`.
  return SAMPLE_NAME.test(start) || SAMPLE_NAME.test(start.toLowerCase());
}

/** The names with which a chain starts, up to its first call: `["res", "status"]` for `res.status(200).json()`. */
function namesInChain(chain: Node): string[] {
  let start = chain;
  for (let link: Node | undefined = chain; link; link = earlierLinkOf(link)) {
    if (link.type === "CallExpression" || link.type === "NewExpression") start = link.callee;
  }
  return memberPath(start);
}

/** What a call or a member is applied to: `a.b` for `a.b()`, and `a` for `a.b`. */
function earlierLinkOf(link: Node): Node | undefined {
  if (link.type === "CallExpression" || link.type === "NewExpression") return unwrap(link.callee);
  return link.type === "MemberExpression" ? unwrap(link.object) : undefined;
}

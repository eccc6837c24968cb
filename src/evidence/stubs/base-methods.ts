import { groupBy, memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { memberPath } from "../../core/outline/syntax.js";
import { asksForOverride } from "../prose/excuses.js";

const BASE_NAME = /^(?:Base|Abstract)(?![a-z])|(?<!Knowledge|Data|Code|Fire|Supa|User)Base$/;

/** Whether an element is part of a class or object such as `FakeStore`, which leaves out what no test calls. */
export function isPartOfDouble({ parent }: Element): boolean {
  const isClassOrObject = parent?.kind === "class" || parent?.kind === "variable";
  // `FakeStore`, `mockClient` or `PaymentStub`
  return isClassOrObject && /^(?:[fF]ake|[mM]ock|[sS]tub|[dD]ummy)[A-Z]|[a-z](?:Fake|Mock|Stub)$/.test(parent.name);
}

/** Whether a member's comments tell subclasses to supply it. */
export function isLeftToSubclasses(element: Element, { source }: Model): boolean {
  if (element.kind !== "member") return false;
  const [firstSignature = element] = element.overloadSet.signatures;
  const [start] = firstSignature.range;
  const comments = source.commentsIn([start, element.range[1]]);
  const above = source.commentBefore(start);
  if (above) comments.push(above);
  // `@override` says the opposite: this is the subclass.
  const texts = comments.map(({ range }) => source.slice(range).replace(/@override\b|@inheritdoc\b/gi, ""));
  return texts.some(asksForOverride);
}

/** Whether a method that only throws is left to subclasses: its class is a base, or the file overrides it. */
export function isAbstract(method: Element, model: Model): boolean {
  const { parent, node, name } = method;
  if (method.kind !== "member") return false;
  // An override is itself what a subclass supplies.
  if (isOverride(method, model)) return false;
  if (parent?.kind === "class") return isBaseClass(parent, model) || isOverriddenInFile(name, parent, model);
  // BaseJob.prototype.run = …, whose element is named `BaseJob.run`
  const [className = ""] = name.split(".", 1);
  return node.type === "ExpressionStatement" && BASE_NAME.test(className);
}

/** Whether a method says that it overrides another, with the keyword or with `@override`. */
function isOverride(method: Element, model: Model): boolean {
  const hasKeyword = "override" in method.node && method.node.override;
  return hasKeyword || hasDocTag("override", method, model);
}

/** Whether a class is there to be extended: it is abstract, by keyword or by tag, or has a name such as `BaseJob`. */
function isBaseClass(element: Element, model: Model): boolean {
  const node = classOf(element);
  const hasKeyword = "abstract" in node && node.abstract;
  return hasKeyword || BASE_NAME.test(element.name) || hasDocTag("abstract", element, model);
}

function hasDocTag(name: string, { docs }: Element, model: Model): boolean {
  return docs.some((comment) => model.docOf(comment).tags.some((tag) => tag.name === name));
}

/** Whether a subclass in the same file, at any remove, has a member of some name. */
function isOverriddenInFile(name: string, base: Element, model: Model): boolean {
  const family = new Set([base]);
  // A loop over a set also visits what is added to it on the way.
  for (const superclass of family) {
    for (const subclass of subclassesIn(model).get(superclass.name) ?? []) family.add(subclass);
  }
  return [...family].some((each) => each !== base && namesIn(each).has(name));
}

/** The class node of an element, which for `const A = class {}` is its value. */
function classOf({ value, node }: Element): Node {
  return value ?? node;
}

/** The names of the members of a class. */
const namesIn = memoize(({ children }: Element) => new Set(children.map(({ name }) => name)));

/** A file's classes, by the name of the one that they extend. */
const subclassesIn = memoize(({ outline }: Model) => {
  const classes = outline.elements.filter(({ kind }) => kind === "class");
  return groupBy(classes, superclassNameOf);
});

/** The name after a class's `extends`, such as `React.Component`. */
function superclassNameOf(element: Element): string | undefined {
  const node = classOf(element);
  if (!("superClass" in node) || !node.superClass) return undefined;
  return memberPath(node.superClass).join(".");
}

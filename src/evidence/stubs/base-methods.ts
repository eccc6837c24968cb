import { groupBy, memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { memberPath } from "../../core/outline/syntax.js";
import { asksForOverride } from "../prose/excuses.js";

const BASE_NAME = /^(?:Base|Abstract)(?![a-z])|(?<!Knowledge|Data|Code|Fire|Supa|User)Base$/;

/** Whether an element is part of a class or object such as `FakeStore`, which leaves out what no test calls. */
export function isPartOfDouble({ parent }: Element): boolean {
  const isHolder = parent?.kind === "class" || parent?.kind === "variable";
  return isHolder && /^(?:[fF]ake|[mM]ock|[sS]tub|[dD]ummy)[A-Z]|[a-z](?:Fake|Mock|Stub)$/.test(parent.name);
}

/** Whether a member's comments tell subclasses to supply it. */
export function isLeftToSubclasses(element: Element, { source }: Model): boolean {
  if (element.kind !== "member") return false;
  const [start] = (element.overloadSet.signatures[0] ?? element).range;
  const comments = source.commentsIn([start, element.range[1]]);
  const above = source.commentBefore(start);
  // `@override` says the opposite: this is the subclass.
  return [...(above ? [above] : []), ...comments].some(({ range }) =>
    asksForOverride(source.slice(range).replace(/@override\b|@inheritdoc\b/gi, "")),
  );
}

/** Whether a method that only throws is how its class asks for one: the class is a base, or the file overrides it. */
export function isAbstract(method: Element, model: Model): boolean {
  const { parent, node, name } = method;
  const says = ({ docs }: Element, tag: string) =>
    docs.some((comment) => model.docOf(comment).tags.some((each) => each.name === tag));
  if (method.kind !== "member" || ("override" in node && node.override) || says(method, "override")) return false;
  // `Base.prototype.run = …` is named for its class.
  if (parent?.kind !== "class") return node.type === "ExpressionStatement" && BASE_NAME.test(name.split(".", 1).join());
  const own = classOf(parent);
  if (("abstract" in own && own.abstract) || BASE_NAME.test(parent.name) || says(parent, "abstract")) return true;

  const heirs = new Set([parent]);
  for (const each of heirs) for (const heir of subclassesIn(model).get(each.name) ?? []) heirs.add(heir);
  return [...heirs].some((heir) => heir !== parent && namesIn(heir).has(name));
}

function classOf({ value, node }: Element): Node {
  return value ?? node;
}

const namesIn = memoize(({ children }: Element) => new Set(children.map(({ name }) => name)));

/** A file's classes, by the name of the one that they extend. */
const subclassesIn = memoize(({ outline }: Model) =>
  groupBy(
    outline.elements.filter(({ kind }) => kind === "class"),
    (element) => {
      const node = classOf(element);
      return "superClass" in node && node.superClass ? memberPath(node.superClass).join(".") : undefined;
    },
  ),
);

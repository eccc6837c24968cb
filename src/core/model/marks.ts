import type { TSESTree } from "@typescript-eslint/utils";
import { readAttributes } from "../comments/attributes.js";
import type { Doc, Tag } from "../comments/doc-tags.js";
import type { Range } from "../comments/lines.js";
import { definitionOfTag, type Definition, type Vocabulary } from "../vocabulary/names.js";
import type { Element } from "../outline/elements.js";
import { constantsOf, importsOf } from "../outline/module.js";
import { keyName, staticText, unwrap } from "../outline/syntax.js";
import type { Node } from "../outline/source.js";

interface MarkBase {
  readonly name: string;
  readonly definition: Definition;
  readonly range: Range;
  /** Absent where the mark attaches to nothing. */
  readonly element: Element | undefined;
  /** The words written on it, or `undefined` for a decorator's argument that is only known at run time. */
  readonly text: string | undefined;
  /** The `name=value` pairs written on it, where its definition has attributes. */
  readonly attributes?: ReadonlyMap<string, string>;
}

export interface TagMark extends MarkBase {
  readonly form: "tag";
  readonly tag: Tag;
  readonly doc: Doc;
}

export interface DecoratorMark extends MarkBase {
  readonly form: "decorator";
  readonly node: TSESTree.Decorator;
  /** The `Name` or `namespace.Name` that the decorator is written with. */
  readonly callee: Node;
}

/** An annotation as it is written: one tag or one decorator, whatever it means. */
export type Mark = TagMark | DecoratorMark;

export function tagMarks(doc: Doc, element: Element | undefined, vocabulary: Vocabulary): TagMark[] {
  return doc.tags.flatMap((tag) => {
    const definition = definitionOfTag(tag.name, vocabulary);
    return definition
      ? [
          {
            form: "tag",
            name: tag.name,
            definition,
            range: tag.range,
            element,
            tag,
            doc,
            ...textAndAttributesIn(tag.text, definition),
          },
        ]
      : [];
  });
}

export function decoratorMark(
  node: TSESTree.Decorator,
  element: Element | undefined,
  ast: TSESTree.Program,
  vocabulary: Vocabulary,
): DecoratorMark | undefined {
  const expression = unwrap(node.expression);
  const callee = expression.type === "CallExpression" ? expression.callee : expression;
  const definition = vocabulary.definitions.get(decoratorName(callee, ast) ?? "");
  if (!definition) return undefined;
  const [argument] = expression.type === "CallExpression" ? expression.arguments : [];
  // Inside a function, a name may be a local that hides the module's constant.
  const text = argument ? staticText(argument, element?.isLocal ? undefined : constantsOf(ast))?.trim() : "";
  return {
    form: "decorator",
    name: definition.name,
    definition,
    range: node.range,
    element,
    node,
    callee,
    ...textAndAttributesIn(text, definition),
  };
}

function decoratorName(callee: Node, ast: TSESTree.Program): string | undefined {
  if (callee.type === "MemberExpression") return keyName(callee.property, callee.computed);
  return callee.type === "Identifier" ? (importsOf(ast).get(callee.name)?.imported ?? callee.name) : undefined;
}

function textAndAttributesIn(text: string | undefined, definition: Definition): Pick<MarkBase, "text" | "attributes"> {
  if (text === undefined || !definition.attributes) return { text };
  const { attributes, rest } = readAttributes(text);
  return { text: rest, attributes };
}

import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../collections.js";
import type { Node, Source } from "./source.js";

// A link is one call in a chain, such as `.post("/orders", create)`. In the syntax tree each call holds all the links
// before it, so a link needs a node of its own, which starts at its dot.

const links = new WeakSet<Node>();

/** Whether a node is a link: one call of a chain, such as `.post("/orders", create)`, as `linkOf` makes it. */
export function isLink(node: Node): boolean {
  return links.has(node);
}

/** A method call as a node without what comes before its dot. Any other call gives nothing. */
export function linkOf(call: TSESTree.CallExpression, source: Source): TSESTree.CallExpression | undefined {
  return linksIn(source)(call);
}

/**
 * For each file, a function that makes the link of a method call, and gives the same node each time that it is asked.
 */
const linksIn = memoize((source: Source) =>
  memoize((call: TSESTree.CallExpression) => {
    const dot = dotOf(call, source);
    if (dot === undefined || call.callee.type !== "MemberExpression") return undefined;
    const { type, typeArguments, arguments: given } = call;
    // The link is the same call, with only the method's name as its callee, and with a range that starts at the dot.
    const link = { type, callee: call.callee.property, typeArguments, arguments: given, range: [dot, call.range[1]] };
    links.add(link as TSESTree.CallExpression);
    return link as TSESTree.CallExpression;
  }),
);

/**
 * Whether a doc comment stands before the dot of a method call. One at the end of the line above does not count, as it
 * is about the previous call of the chain.
 */
export function hasDocBeforeDot(call: TSESTree.CallExpression, source: Source): boolean {
  const { callee } = call;
  if (callee.type !== "MemberExpression") return false;
  const gap = [callee.object.range[1], callee.property.range[0]] as const;
  // Nearly every call has only a dot between its object and its method.
  const hasRoomForComment = gap[1] - gap[0] > "?.".length;
  if (!hasRoomForComment) return false;
  const docs = source.commentsIn(gap).filter(({ kind }) => kind === "doc");
  const isTrailing = ({ range }: (typeof docs)[number]) => !source.startsLine(range[0]) && source.endsLine(range[1]);
  if (docs.length === 0 || docs.some(isTrailing)) return false;
  return docs.some(({ range }) => source.nextCode(range[1]) === dotOf(call, source));
}

/** The offset of the `.` or `?.` before a method's name. */
function dotOf({ callee }: TSESTree.CallExpression, source: Source): number | undefined {
  if (callee.type !== "MemberExpression") return undefined;
  const end = source.skipSpaceBack(callee.property.range[0]);
  const dot = ["?.", "."].find((each) => source.text.endsWith(each, end));
  return dot === undefined ? undefined : end - dot.length;
}

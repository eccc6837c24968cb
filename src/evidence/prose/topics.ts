import { withoutLead } from "./todo-terms.js";
import { anyOf, pattern, type Wording } from "../code/wording.js";

const SUPPLY = String.raw`(?:(?:we |still )*(?:needs?(?: to)?|should|must) )?(?:${anyOf(`add, write, create, finish, improve, update,
  expand, extend, complete, missing, more, better`)} )*(?:an? |the |some )?`;
/** After these the noun is what is wanted. In "add a test button" it only describes the next word. */
const NOUN_ENDS = String.raw`(?=[^\w-]*$|[.,;:]| [-–(]| ${anyOf(`for, of, to, on, in, that, with, when, once, and, here,
  about, covering, around, needed, missing, (?:is|are) (?:needed|missing)`)}\b)`;

/** The TODOs that are plainly about one content, by its name. */
export const TOPICS: readonly Wording[] = [
  {
    name: "Tests",
    pattern: pattern`^${SUPPLY}(?:${anyOf("unit, integration, e2e, end-to-end, regression, proper, automated, real")} )?(?:tests|test (?:cases?|coverage)|(?<!^)test)${NOUN_ENDS}|^(?:(?:unit[- ])?test(?: (?:this|it|me))?|untested|needs testing)\W*$`,
    catches: "add unit tests for refunds",
    spares: "test whether the file exists",
  },
  {
    name: "Docs",
    pattern: pattern`^${SUPPLY}(?:api |proper )?(?:docs|documentation|[jt]sdocs?|doc ?(?:comment|string)s?)${NOUN_ENDS}|^(?:(?:needs? to |should )?document(?: (?:the|this|these|it|me|all|each|how|what|why|when|that)\b|\W*$)|undocumented\W*$)`,
    catches: "document the errors",
    spares: "document upload is slow",
  },
];

/** The contents other than Code that a TODO's words are about. */
export function topicsOf(text: string): string[] {
  const words = withoutLead(text).slice(0, 200).toLowerCase().replace(/\s+/g, " ");
  const topics = (part: string) => TOPICS.filter(({ pattern }) => pattern.test(part)).map(({ name }) => name);
  // As in "add tests and docs".
  const [first = "", second = ""] = words.split(" and ");
  return topics(first).length > 0 ? [...new Set([first, second].flatMap(topics))] : [];
}

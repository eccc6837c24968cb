import { withoutLead } from "./todo-terms.js";
import { anyOf, pattern, type Wording } from "../code/wording.js";

/** A TODO names its topic at its start. */
const CHARACTERS_READ = 200;

const NEEDS = "(?:we |still )*(?:needs?(?: to)?|should|must)";
const SUPPLYING_WORD = anyOf(
  "add, write, create, finish, improve, update, expand, extend, complete, missing, more, better",
);
/** What may come before the thing that is wanted, as in "we should add some". */
const SUPPLY = `(?:${NEEDS} )?(?:${SUPPLYING_WORD} )*(?:an? |the |some )?`;
/** After these the noun is what is wanted. In "add a test button" it only describes the next word. */
const NOUN_ENDS = String.raw`(?=[^\w-]*$|[.,;:]| [-–(]| ${anyOf(`for, of, to, on, in, that, with, when, once, and, here,
  about, covering, around, needed, missing, (?:is|are) (?:needed|missing)`)}\b)`;

const KIND_OF_TEST = anyOf("unit, integration, e2e, end-to-end, regression, proper, automated, real");
const TESTS_AS_NOUN = `(?:${KIND_OF_TEST} )?(?:tests|test (?:cases?|coverage)|(?<!^)test)`;
/** "Test this", "untested" or "needs testing", with nothing after it. */
const TEST_THIS = String.raw`(?:(?:unit[- ])?test(?: (?:this|it|me))?|untested|needs testing)\W*$`;
const DOCS_AS_NOUN = "(?:api |proper )?(?:docs|documentation|[jt]sdocs?|doc ?(?:comment|string)s?)";
const OBJECT_OF_DOCUMENT = anyOf("the, this, these, it, me, all, each, how, what, why, when, that");
const DOCUMENT_THIS = String.raw`(?:needs? to |should )?document(?: ${OBJECT_OF_DOCUMENT}\b|\W*$)`;

/** The TODOs that are plainly about one content, by its name. */
export const TOPICS: readonly Wording[] = [
  {
    name: "Tests",
    pattern: pattern`^${SUPPLY}${TESTS_AS_NOUN}${NOUN_ENDS}|^${TEST_THIS}`,
    catches: "add unit tests for refunds",
    spares: "test whether the file exists",
  },
  {
    name: "Docs",
    pattern: pattern`^${SUPPLY}${DOCS_AS_NOUN}${NOUN_ENDS}|^${DOCUMENT_THIS}|^undocumented\W*$`,
    catches: "document the errors",
    spares: "document upload is slow",
  },
];

/** Which of "Tests" and "Docs" the words after a TODO term ask for. */
export function topicsOf(text: string): string[] {
  const words = withoutLead(text).slice(0, CHARACTERS_READ).toLowerCase().replace(/\s+/g, " ");
  // "Add tests and docs" has two topics, and "rename it and add tests" has none.
  const [first = "", second = ""] = words.split(" and ");
  const firstTopics = topicsNamedIn(first);
  if (firstTopics.length === 0) return [];
  return [...new Set([...firstTopics, ...topicsNamedIn(second)])];
}

function topicsNamedIn(words: string): string[] {
  return TOPICS.filter(({ pattern }) => pattern.test(words)).map(({ name }) => name);
}

import { saysSomething } from "../prose/todo-terms.js";
import type { Annotation } from "../model/annotations.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import { todosOf } from "../evidence/todos.js";
import { append, memoize } from "../collections.js";
import { asOneOf, ConfigError } from "../vocabulary/settings.js";
import { defineRule, onePerMark } from "./shared/define-rule.js";

export interface Options {
  ignore: string[];
  nearbyComments: "todo" | "any" | "none";
  pattern?: string;
}

/** Words that may explain a draft. `undefined` is a decorator's argument that is only known at run time. */
type Reason = string | undefined;

export default defineRule<"unexplained" | "unmatched", [Options]>({
  name: "draft-needs-comment",
  meta: {
    type: "suggestion",
    docs: { description: "Require a Draft annotation to say what is unfinished" },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          ignore: {
            type: "array",
            items: { type: "string" },
            uniqueItems: true,
            description: "Contents whose Draft needs no comment.",
          },
          nearbyComments: {
            type: "string",
            enum: ["todo", "any", "none"],
            description: "Which comments of the element count as an explanation.",
          },
          pattern: {
            type: "string",
            description: "A regular expression that the explanation must match, such as a ticket id.",
          },
        },
      },
    ],
    defaultOptions: [{ ignore: [], nearbyComments: "todo" }],
    messages: {
      unexplained: "@{{name}} does not say what is unfinished. Write it after the annotation.",
      unmatched: "Nothing that explains @{{name}} matches /{{pattern}}/. Add that to its text.",
    },
  },
  check({ model, report }, [{ ignore, nearbyComments, pattern }]) {
    for (const content of ignore) {
      asOneOf(content, "An entry of draft-needs-comment's option ignore", model.vocabulary.contents);
    }
    const required = compile(pattern);
    const isWords = (reason: Reason) => reason === undefined || saysSomething(reason, model.vocabulary);
    const explains = (reason: Reason) => reason === undefined || (isWords(reason) && (required?.test(reason) ?? true));
    const reasonsBeside = (draft: Annotation): Reason[] => [
      ...model.cascade.issues(draft.element, draft.content).map(({ text }) => text),
      ...(nearbyComments === "none" ? [] : commentsOf(draft, todosByElement(model))),
      ...(nearbyComments === "any" ? commentsOf(draft, plainCommentsByElement(model)) : []),
    ];

    const drafts = model.claims.filter(({ stage, content }) => stage === "Draft" && !ignore.includes(content));
    for (const draft of onePerMark(
      drafts.filter((each) => !explains(each.text) && !reasonsBeside(each).some(explains)),
    )) {
      const messageId = isWords(draft.text) || reasonsBeside(draft).some(isWords) ? "unmatched" : "unexplained";
      report({ at: draft.mark.range, messageId, data: { name: draft.mark.name, pattern: pattern ?? "" } });
    }
  },
});

function compile(pattern: string | undefined): RegExp | undefined {
  try {
    return pattern === undefined ? undefined : new RegExp(pattern);
  } catch (error) {
    throw new ConfigError(`draft-needs-comment's option pattern is not usable. ${(error as Error).message}`);
  }
}

/** Texts by element, and again by the overloads that it is one of. */
type Filed = Map<Element | Element[], string[]>;

function commentsOf({ element, content }: Annotation, texts: Filed): string[] {
  // Overloads share their Code, and a TODO in the one body speaks for each signature.
  const places = content === "Code" ? [element.signatures] : [element, ...element.signatures.slice(-1)];
  return places.flatMap((place) => texts.get(place) ?? []);
}

/**
 * Files texts under their elements. What is said in a callback or a literal inside a function is said of the function
 * too.
 */
function byElement(entries: readonly (readonly [Element, string])[]): Filed {
  const texts: Filed = new Map();
  for (const [element, text] of entries) {
    for (let holder: Element | undefined = element; holder; holder = holder.isIncidental ? holder.parent : undefined) {
      append(texts, holder, text);
      append(texts, holder.signatures, text);
    }
  }
  return texts;
}

const todosByElement = memoize((model: Model) =>
  byElement(
    todosOf(model)
      .filter(({ hasWords }) => hasWords)
      .map(({ element, text }) => [element, text]),
  ),
);

const plainCommentsByElement = memoize(({ source, outline }: Model) => {
  const plain = [...outline.neighbours].filter(([comment]) => comment.kind !== "doc" && !source.isDirective(comment));
  return byElement(plain.map(([comment, element]) => [element, source.slice(comment.range)]));
});

import type { Node } from "../model/source.js";
import { boundNames, isFunction } from "../model/syntax.js";
import { defineRule } from "./rule.js";

export default defineRule({
  name: "mark-used",
  meta: {
    type: "problem",
    docs: { description: "Tell `no-unused-vars` what is unused on purpose" },
    schema: [],
    messages: {},
  },
  applies: ({ mayHaveMarks, vocabulary }) => mayHaveMarks || vocabulary.defaults.get("Code") === "Stub",
  check({ model, sourceCode }) {
    const markUsed = (names: readonly string[], from: Node) =>
      names.forEach((name) => sourceCode.markVariableAsUsed(name, from));

    for (const element of model.outline.elements) {
      // The members of a stub resolve to unknown, yet `no-working-stub` holds each of them to being a placeholder.
      const { origin } = model.cascade.resolve(element, "Code");
      if ((origin?.stage ?? model.vocabulary.defaults.get("Code")) !== "Stub") continue;
      for (const body of element.bodies.filter(isFunction)) {
        markUsed(
          [...body.params.flatMap(boundNames), ...(body.typeParameters?.params ?? []).map(({ name }) => name.name)],
          body,
        );
      }
    }

    for (const { element, definition } of model.marks) {
      if (!definition.marksUsed || !element) continue;
      const { kind, node, bindings } = element;
      // Looking up from the parent skips a parameter of the same name. A member's name is no variable.
      if (node.parent && (kind !== "member" || node.type === "TSParameterProperty")) markUsed(bindings, node.parent);
    }
  },
});

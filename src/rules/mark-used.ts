import type { Node } from "../core/outline/source.js";
import { boundNames, isFunction } from "../core/outline/syntax.js";
import { defineRule } from "./shared/define-rule.js";

export default defineRule({
  name: "mark-used",
  meta: {
    type: "problem",
    docs: { description: "Keep `no-unused-vars` from reporting the parameters of a stub" },
    schema: [],
    messages: {},
  },
  applies: ({ mayHaveMarks, vocabulary }) => mayHaveMarks || vocabulary.defaults.get("Code") === "Stub",
  check({ model, sourceCode }) {
    const markUsed = (names: readonly string[], from: Node) =>
      names.forEach((name) => sourceCode.markVariableAsUsed(name, from));

    const { cascade, outline, vocabulary } = model;
    const stubs = model.annotations.filter(
      (each) => each.content === "Code" && each.stage === "Stub" && !cascade.rivalOf(each),
    );
    const functions = new Set(stubs.map(({ element }) => element.overloadSet));
    const roots = new Set([...functions].flatMap(({ signatures }) => signatures));
    if (vocabulary.defaults.get("Code") === "Stub" && !cascade.own(outline.file, "Code")) roots.add(outline.file);
    // The members of a stub resolve to unknown, yet `no-working-stub` holds each of them to being a placeholder.
    for (const element of [...roots].flatMap((root) => cascade.governed(root, "Code"))) {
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

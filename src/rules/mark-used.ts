import type { Element } from "../core/outline/elements.js";
import type { Node } from "../core/outline/source.js";
import { boundNames, isFunction, type FunctionNode } from "../core/outline/syntax.js";
import type { Model } from "../core/model/model.js";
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
    const markUsed = (names: readonly string[], from: Node) => {
      for (const name of names) sourceCode.markVariableAsUsed(name, from);
    };

    // A stub need not use its parameters or its type parameters.
    for (const stub of functionsUnderStubs(model)) {
      const typeParameters = stub.typeParameters?.params ?? [];
      markUsed(stub.params.flatMap(boundNames), stub);
      markUsed(
        typeParameters.map(({ name }) => name.name),
        stub,
      );
    }

    // A custom annotation with `marksUsed` makes its own declaration count as used.
    for (const { element, definition } of model.marks) {
      if (!definition.marksUsed || !element) continue;
      const { kind, node, bindings } = element;
      // A member's name is no variable, unless a constructor's parameter declares it.
      if (kind === "member" && node.type !== "TSParameterProperty") continue;
      // The search for the variable starts at the parent, so that it cannot find a function's parameter of the same
      // name.
      if (node.parent) markUsed(bindings, node.parent);
    }
  },
});

/** The functions whose nearest Code stage, from a tag or from the defaults, is Stub. */
function functionsUnderStubs(model: Model): FunctionNode[] {
  // The members of a stub count too. Their own stage is unknown, but `no-working-stub` requires each to be a stub.
  const covered = elementsCalledStubs(model).flatMap((element) => model.cascade.governed(element, "Code"));
  return covered.flatMap(({ bodies }) => bodies).filter(isFunction);
}

/** The elements that a tag calls a stub, with all their overloads, and the file if the defaults call it one. */
function elementsCalledStubs({ annotations, cascade, outline, vocabulary }: Model): Element[] {
  const stubTags = annotations.filter(({ content, stage }) => content === "Code" && stage === "Stub");
  // Of two Code tags on one function, the earlier gives the stage.
  const inEffect = stubTags.filter((tag) => !cascade.rivalOf(tag));
  const overloadSets = new Set(inEffect.map(({ element }) => element.overloadSet));
  const tagged = [...overloadSets].flatMap(({ signatures }) => signatures);
  const isStubByDefault = vocabulary.defaults.get("Code") === "Stub" && !cascade.own(outline.file, "Code");
  return isStubByDefault ? [...tagged, outline.file] : tagged;
}

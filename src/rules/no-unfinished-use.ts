import type { ParserServicesWithTypeInformation } from "@typescript-eslint/utils";
import { once } from "../collections.js";
import { modelIn } from "../core/model/context.js";
import { pathOf } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import { packageOf } from "../core/packages/package-json.js";
import { indexOf } from "../evidence/usage/program-index.js";
import { Resolver, type Flaw } from "../evidence/usage/resolver.js";
import { useListeners } from "../evidence/usage/uses.js";
import { ConfigError } from "../core/vocabulary/settings.js";
import type { NoUnfinishedUseOptions } from "../options.js";
import { createRule, quoted, type Filled } from "./shared/define-rule.js";

export default createRule<Filled<NoUnfinishedUseOptions>, "unfinished" | "foreign" | "unexposed">({
  name: "no-unfinished-use",
  meta: {
    type: "problem",
    docs: { description: "Disallow finished code from relying on stubs and draft APIs", requiresTypeChecking: true },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allow: {
            type: "array",
            items: { type: "string" },
            uniqueItems: true,
            description: "Names of declarations or packages that may be used anyway.",
          },
        },
      },
    ],
    defaultOptions: [{ allow: [] }],
    messages: {
      unfinished: "{{element}} {{relation}} @{{name}}{{text}}. Finish it, or mark the code that uses it @DraftCode.",
      foreign:
        '{{element}} {{relation}} @{{name}}{{text}}, in the package {{package}}. To rely on it anyway, add "{{element}}" or "{{package}}" to this rule\'s option allow.',
      unexposed:
        "{{element}} {{relation}} @{{name}}{{text}}, so it is not meant for other packages. Use that package's public API.",
    },
  },
  // Early versions of the rule helper read them only here.
  defaultOptions: [{ allow: [] }],
  create(context, [{ allow }]) {
    const { sourceCode, filename } = context;
    const model = modelIn(context);
    if (!model) return {};
    if (!sourceCode.parserServices?.program) {
      throw new ConfigError(
        `no-unfinished-use needs type information, which ${filename} does not have. Parse it with @typescript-eslint/parser and set ` +
          "languageOptions.parserOptions.projectService to true, or limit the type-checked config to your TypeScript files with `files`.",
      );
    }
    const services = sourceCode.parserServices as ParserServicesWithTypeInformation;
    const index = indexOf(services.program, model.vocabulary, sourceCode.visitorKeys);
    if (!index) return {};

    const ownFile = services.esTreeNodeToTSNodeMap.get(sourceCode.ast);
    const ownPackage = once(() => packageOf(filename));
    const matters = ({ annotation: { content, stage }, element, file }: Flaw) => {
      const names = [element.name, pathOf(element)].flatMap((name) => [name, name.replaceAll("#", "")]);
      if (allow.some((entry) => entry === file.package()?.name || names.some((name) => namesHolder(entry, name)))) {
        return false;
      }
      if (content === "Code") return true;
      return stage === "No" ? file.package()?.path !== ownPackage()?.path : file.sourceFile !== ownFile;
    };

    return useListeners(sourceCode, index, new Resolver(services, index, matters), {
      isWatched: (node) => isFinishedAt(node.range[0], model),
      watchesOwnNames: once(() =>
        model.annotations.some(({ content, stage }) => content === "Code" && stage === "Stub"),
      ),
      found(node, { element, annotation, file }) {
        const holder = annotation.element;
        const relation =
          holder.signatures === element.signatures
            ? "is"
            : `is part of ${holder.parent ? pathOf(holder) : "a file"}, which is`;
        const data = {
          element: pathOf(element),
          relation,
          name: annotation.mark.name,
          text: quoted(annotation.text),
          package: file.package()?.name,
        };
        const isForeign = data.package !== undefined && file.package()?.path !== ownPackage()?.path;
        context.report({
          node,
          messageId: annotation.stage === "No" ? "unexposed" : isForeign ? "foreign" : "unfinished",
          data,
        });
      },
    });
  },
});

/** Whether `name` is the element's whole path, or that of something around it. */
function namesHolder(name: string, path: string): boolean {
  return path === name || path.startsWith(`${name}.`);
}

/** Code that is itself unfinished, or may be, is free to build on other unfinished code. */
function isFinishedAt(offset: number, model: Model): boolean {
  if (!model.mayHaveMarks && model.vocabulary.defaults.size === 0) return true;
  const element = model.outline.at(offset);
  return ["Code", "Api"].every((content) => ["Complete", "No"].includes(model.cascade.resolve(element, content).stage));
}

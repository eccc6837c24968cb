import { basename, dirname, relative } from "node:path";
import type { ParserServicesWithTypeInformation } from "@typescript-eslint/utils";
import { once } from "../collections.js";
import { modelIn } from "../core/model/context.js";
import { isFile, isSameFunction, pathOf } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import { isReleaseTag } from "../core/model/annotations.js";
import { testSignOf } from "../core/packages/file-roles.js";
import { packageOf, pathInPackage } from "../core/packages/package-json.js";
import { indexOf } from "../usage/program-index.js";
import { packageOfSource } from "../usage/declared.js";
import type { Flaw } from "../usage/flaws.js";
import { Resolver } from "../usage/resolver.js";
import { UseFinder } from "../usage/uses.js";
import { ConfigError } from "../core/vocabulary/settings.js";
import type { NoUnfinishedUseOptions } from "../options.js";
import { createRule, quoted, type Filled } from "./shared/define-rule.js";

type MessageId = "unfinished" | "ownApi" | "foreign" | "unexposed";

const DEFAULTS = { allow: [], allowOwnApi: false };

export default createRule<Filled<NoUnfinishedUseOptions>, MessageId>({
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
          allowOwnApi: {
            type: "boolean",
            description: "Whether a package may use its own DraftApi and StubApi.",
          },
        },
      },
    ],
    defaultOptions: [DEFAULTS],
    messages: {
      unfinished:
        '{{element}} {{relation}} @{{name}}{{text}}. Finish it, mark the code that uses it @DraftCode, or add "{{element}}" to this rule\'s option allow.',
      ownApi:
        '{{element}} {{relation}} @{{name}}{{text}}. Finish it, mark the code that uses it @DraftCode, add "{{element}}" to this rule\'s option allow, or set its option allowOwnApi.',
      foreign:
        '{{element}} {{relation}} @{{name}}{{text}}, in the package {{package}}. Use something else, mark the code that uses it @DraftCode, or add "{{element}}" or "{{package}}" to this rule\'s option allow.',
      unexposed:
        "{{element}} {{relation}} @{{name}}{{text}}, so it is not meant for other packages. Use that package's public API, mark the code that uses it @DraftCode, or add \"{{element}}\" to this rule's option allow.",
    },
  },
  // Early versions of the rule helper read them only here.
  defaultOptions: [DEFAULTS],
  create(context, [{ allow, allowOwnApi }]) {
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
    const isTest = once(() => testSignOf(pathInPackage(filename, context.cwd)) !== undefined);
    const isOwn = ({ sourceFile }: Flaw) => packageOfSource(sourceFile)?.path === ownPackage()?.path;
    const matters = (flaw: Flaw) => {
      const { annotation, sourceFile } = flaw;
      if (isAllowed(flaw, allow)) return false;
      if (!isOwn(flaw)) return true;
      if (isTest() || isReleaseTag(annotation)) return false;
      if (annotation.content === "Code") return true;
      return annotation.stage !== "No" && !allowOwnApi && sourceFile !== ownFile;
    };
    const messageIdFor = (flaw: Flaw): MessageId => {
      if (flaw.annotation.stage === "No") return "unexposed";
      if (isOwn(flaw)) return flaw.annotation.content === "Api" ? "ownApi" : "unfinished";
      return packageOfSource(flaw.sourceFile)?.name === undefined ? "unfinished" : "foreign";
    };

    return new UseFinder(sourceCode, index, new Resolver(services), {
      matters,
      isWatched: (node) => isFinishedAt(node.range[0], model),
      watchesOwnNames: once(() =>
        model.annotations.some(({ content, stage }) => content === "Code" && stage === "Stub"),
      ),
      found(node, flaw) {
        const { element, annotation, sourceFile } = flaw;
        const data = {
          element: pathOf(element),
          relation: relationOf(flaw),
          name: annotation.mark.name,
          text: quoted(annotation.text),
          package: packageOfSource(sourceFile)?.name,
        };
        context.report({ node, messageId: messageIdFor(flaw), data });
      },
    }).listeners();
  },
});

/** The words between an element and its annotation in a message. */
function relationOf({ element, annotation, sourceFile }: Flaw): string {
  const holder = annotation.element;
  if (isSameFunction(holder, element)) return "is";
  if (!isFile(holder)) return `is part of ${pathOf(holder)}, which is`;
  const { fileName } = sourceFile;
  const manifest = packageOfSource(sourceFile);
  const path = manifest ? relative(dirname(manifest.path), fileName) : basename(fileName);
  return `is part of ${path.replaceAll("\\", "/")}, which is`;
}

function isAllowed({ element, sourceFile }: Flaw, allow: readonly string[]): boolean {
  const names = [element.name, pathOf(element)].flatMap((name) => [name, name.replaceAll("#", "")]);
  return allow.some(
    (entry) => entry === packageOfSource(sourceFile)?.name || names.some((name) => namesHolder(entry, name)),
  );
}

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

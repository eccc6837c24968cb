import { basename, dirname, relative } from "node:path";
import type { ParserServicesWithTypeInformation, TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { once } from "../collections.js";
import { isReleaseTag } from "../core/model/annotations.js";
import { modelIn } from "../core/model/context.js";
import type { Model } from "../core/model/model.js";
import { isFile, isSameFunction, pathOf } from "../core/outline/elements.js";
import { testSignOf } from "../core/packages/file-roles.js";
import { packageOf, pathInPackage } from "../core/packages/package-json.js";
import { ConfigError } from "../core/vocabulary/settings.js";
import { searchFor } from "../core/vocabulary/scan.js";
import type { NoUnfinishedUseOptions } from "../options.js";
import { allowEntryFor, isAllowedBy } from "../usage/allow.js";
import type { Flaw, FlawPolicy, TagFlaw } from "../usage/flaws.js";
import { indexOf } from "../usage/program-index.js";
import { Resolver } from "../usage/resolver.js";
import { packageOfSource } from "../usage/source-packages.js";
import { UseFinder } from "../usage/uses.js";
import { createRule, quoted, type Filled } from "./shared/define-rule.js";

type MessageId = "unfinished" | "ownApi" | "foreign" | "unexposed" | "unstableName";
type Options = Filled<NoUnfinishedUseOptions>;
type Context = Readonly<TSESLint.RuleContext<MessageId, Options>>;

const DEFAULTS = { allow: [], allowOwnApi: false };

const namesStubCode = searchFor(({ meanings }) =>
  meanings.some(({ content, stage }) => content === "Code" && stage === "Stub"),
);

export default createRule<Options, MessageId>({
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
            items: {
              anyOf: [
                { type: "string" },
                {
                  type: "object",
                  additionalProperties: false,
                  minProperties: 1,
                  properties: {
                    package: {
                      type: "string",
                      description: "In an entry of `allow`: a package, or a scope with `/*`.",
                    },
                    name: { type: "string", description: "In an entry of `allow`: a declaration, or what holds it." },
                  },
                },
              ],
            },
            uniqueItems: true,
            description: "Declarations or packages that may be used anyway.",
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
        "{{element}} {{relation}} @{{name}}{{text}}. Finish it, tag the code that uses it @DraftCode, or add {{entry}} to this rule's option allow.",
      ownApi:
        "{{element}} {{relation}} @{{name}}{{text}}. Finish it, tag the code that uses it @DraftCode, add {{entry}} to this rule's option allow, or set its option allowOwnApi.",
      foreign:
        "{{element}} {{relation}} @{{name}}{{text}}, in the package {{package}}. Use something else, tag the code that uses it @DraftCode, or add {{entry}} to this rule's option allow.",
      unexposed:
        "{{element}} {{relation}} @{{name}}{{text}}, so it is not meant for other packages. Use that package's public API, tag the code that uses it @DraftCode, or add {{entry}} to this rule's option allow.",
      unstableName:
        "{{element}} may still change, as its name says. Use something else, tag the code that uses it @DraftCode, or add {{entry}} to this rule's option allow.",
    },
  },
  // Early versions of the rule helper read them only here.
  defaultOptions: [DEFAULTS],
  create(context, [options]) {
    const { sourceCode } = context;
    const model = modelIn(context);
    if (!model) return {};
    const services = typeServicesOf(context);
    const index = indexOf(services.program, model.vocabulary, sourceCode.visitorKeys);
    if (!index) return {};

    const resolver = new Resolver(services, sourceCode.ast);
    const policy = policyFor(resolver.sourceFile, context, options);
    const finder = new UseFinder(sourceCode, index, resolver, {
      ...policy,
      isWatched: (offset) => isFinishedAt(offset, model),
      // Of a file's own declarations, only stubs are reported in it.
      watchesOwnNames: namesStubCode(model.text, model.vocabulary),
      found([start, end], flaw) {
        const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
        context.report({ loc, messageId: messageIdFor(flaw, policy), data: messageDataFor(flaw) });
      },
    });
    return finder.listeners();
  },
});

/** The parser's type information for the linted file. Without any, this stops the run with advice. */
function typeServicesOf({ sourceCode, filename }: Context): ParserServicesWithTypeInformation {
  if (sourceCode.parserServices?.program) return sourceCode.parserServices as ParserServicesWithTypeInformation;
  throw new ConfigError(
    `no-unfinished-use needs type information, which ${filename} does not have. Parse it with @typescript-eslint/parser and set ` +
      "languageOptions.parserOptions.projectService to true, or limit the type-checked config to your TypeScript files with `files`.",
  );
}

/** Which flaws count in the linted file. */
function policyFor(linted: ts.SourceFile, { filename, cwd }: Context, { allow, allowOwnApi }: Options[0]): FlawPolicy {
  const ownPackage = once(() => packageOf(filename));
  const isTest = once(() => testSignOf(pathInPackage(filename, cwd)) !== undefined);
  const isOwn = (file: ts.SourceFile) => packageOfSource(file)?.path === ownPackage()?.path;

  const mattersInOwnPackage = ({ annotation, sourceFile }: TagFlaw) => {
    // A tag such as `@beta` is meant for other packages, and a test may use anything of its own package.
    if (isReleaseTag(annotation) || isTest()) return false;
    // A stub matters even in its own file.
    if (annotation.content === "Code") return true;
    // `NoApi` hides a declaration only from other packages.
    if (annotation.stage === "No" || allowOwnApi) return false;
    // A draft or stub API matters outside the file that declares it.
    return sourceFile !== linted;
  };
  const matters = (flaw: Flaw) => {
    if (allow.some((entry) => isAllowedBy(entry, flaw))) return false;
    if (!isOwn(flaw.sourceFile)) return true;
    // A name such as `unstable_cache` warns only other packages.
    return flaw.kind === "tag" && mattersInOwnPackage(flaw);
  };
  return { isOwn, matters };
}

/**
 * Whether the code at an offset is finished. Only such code is checked, as code that is itself unfinished, or may be,
 * is free to build on other unfinished code.
 */
function isFinishedAt(offset: number, model: Model): boolean {
  const hasNoStages = !model.mayHaveMarks && model.vocabulary.defaults.size === 0;
  if (hasNoStages) return true;
  const element = model.outline.at(offset);
  const stages = ["Code", "Api"].map((content) => model.cascade.resolve(element, content).stage);
  // `NoApi` says that code is internal, and not that it is unfinished.
  return stages.every((stage) => stage === "Complete" || stage === "No");
}

/** The message for a flaw. Its advice depends on whether the flaw is in the linted file's own package. */
function messageIdFor(flaw: Flaw, { isOwn }: FlawPolicy): MessageId {
  if (flaw.kind === "unstableName") return "unstableName";
  const { annotation, sourceFile } = flaw;
  if (annotation.stage === "No") return "unexposed";
  if (isOwn(sourceFile)) return annotation.content === "Api" ? "ownApi" : "unfinished";
  const hasPackageName = packageOfSource(sourceFile)?.name !== undefined;
  return hasPackageName ? "foreign" : "unfinished";
}

/** What a flaw's message is filled in with. `entry` is what to add to the option `allow` to accept the flaw. */
function messageDataFor(flaw: Flaw): Record<string, string | undefined> {
  const entry = allowEntryFor(flaw);
  if (flaw.kind === "unstableName") return { element: flaw.name, entry };
  return {
    element: pathOf(flaw.element),
    relation: relationOf(flaw),
    name: flaw.annotation.mark.name,
    text: quoted(flaw.annotation.text),
    package: packageOfSource(flaw.sourceFile)?.name,
    entry,
  };
}

/** The words between an element and its tag in a message: "is", or for example "is part of Bank, which is". */
function relationOf({ element, annotation, sourceFile }: TagFlaw): string {
  const tagged = annotation.element;
  if (isSameFunction(tagged, element)) return "is";
  const whole = isFile(tagged) ? shortPathOf(sourceFile) : pathOf(tagged);
  return `is part of ${whole}, which is`;
}

/** A file's path from the top of its package, with forward slashes. */
function shortPathOf(file: ts.SourceFile): string {
  const manifest = packageOfSource(file);
  if (!manifest) return basename(file.fileName);
  return relative(dirname(manifest.path), file.fileName).replaceAll("\\", "/");
}

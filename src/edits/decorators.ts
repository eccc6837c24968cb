import type { TSESLint } from "@typescript-eslint/utils";
import type { DecoratorMark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import { importsOf, type Import } from "../core/outline/module.js";
import { lastStartingBy, type Node } from "../core/outline/source.js";
import { CONTENTS } from "../core/vocabulary/names.js";
import { canVanish, insertion, removal, type Change, type Edit } from "./edit.js";
import { removeImport } from "./imports.js";

const OUR_MODULES = new Set(["eslint-plugin-stagean/annotations", "stagean-annotations"]);

/** A file as the model and as ESLint see it. Imports need ESLint's scopes. */
export interface Editable {
  readonly model: Model;
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
}

export function removeDecorator(mark: DecoratorMark, file: Editable): Change | undefined {
  const { source } = file.model;
  const binding = bindingOf(mark, file);
  const release = binding ? released(binding, mark, file) : [];
  if (!release || joinsPreviousMember(mark, file.model) || source.commentsIn(mark.range).length > 0) return undefined;
  return { edits: [removal(mark.range, source), ...release], isSafe: isOurs(binding) && canVanish(mark.range, source) };
}

export function renameDecorator(mark: DecoratorMark, name: string, file: Editable): Change | undefined {
  const spelled = spelling(name, mark, file, true);
  return (
    spelled && { edits: [{ range: mark.callee.range, text: spelled.text }, ...spelled.edits], isSafe: spelled.isSafe }
  );
}

/** Starts a new decorator at a decorator's arguments, so that its text moves to the new one. */
export function splitDecorator(mark: DecoratorMark, name: string, file: Editable): Change | undefined {
  const { source } = file.model;
  const spelled = spelling(name, mark, file, false);
  if (!spelled || source.text[mark.range[0] + 1] === "(") return undefined;
  const gap = source.standsAlone(mark.range) ? source.eol + source.indentBefore(mark.range[0]) : " ";
  return {
    edits: [insertion(mark.callee.range[1], `()${gap}@${spelled.text}`), ...spelled.edits],
    isSafe: spelled.isSafe,
  };
}

function rootOf({ callee }: DecoratorMark): Node {
  return callee.type === "MemberExpression" ? callee.object : callee;
}

function bindingOf(mark: DecoratorMark, { model, sourceCode }: Editable): Import | undefined {
  const root = rootOf(mark);
  const binding = root.type === "Identifier" ? importsOf(model.ast).get(root.name) : undefined;
  return binding && lookUp(binding.specifier.local.name, mark, sourceCode)?.defs[0]?.node === binding.specifier
    ? binding
    : undefined;
}

function lookUp(
  name: string,
  mark: DecoratorMark,
  sourceCode: Editable["sourceCode"],
): TSESLint.Scope.Variable | undefined {
  for (let scope: TSESLint.Scope.Scope | null = sourceCode.getScope(mark.node); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

function isOurs(binding: Import | undefined): boolean {
  return binding !== undefined && OUR_MODULES.has(binding.declaration.source.value);
}

/** How to write decorator `name` where `mark` stands, with the changes that its import needs. */
function spelling(
  name: string,
  mark: DecoratorMark,
  file: Editable,
  replaces: boolean,
): (Change & { text: string }) | undefined {
  const { model, sourceCode } = file;
  const binding = bindingOf(mark, file);
  const isSafe = isOurs(binding);
  // Our modules export no decorator for a project's own contents.
  if (
    isSafe &&
    !model.vocabulary.definitions.get(name)?.meanings.every(({ content }) => CONTENTS.some((each) => each === content))
  ) {
    return undefined;
  }
  if (mark.callee.type === "MemberExpression") {
    return { text: `${model.source.slice(mark.callee.object.range)}.${name}`, edits: [], isSafe };
  }
  if (!binding) {
    // A decorator that is declared here can only give way to one that is too; a global one, to another global.
    const isDeclared = (each: string) => (lookUp(each, mark, sourceCode)?.defs.length ?? 0) > 0;
    return isDeclared(name) || !isDeclared(mark.name) ? { text: name, edits: [], isSafe } : undefined;
  }

  const existing = [...importsOf(model.ast).values()].find(
    (each) => each.imported === name && isValueImport(each) && isOurs(each) === isSafe,
  );
  const text = existing?.specifier.local.name ?? name;
  if (lookUp(text, mark, sourceCode)?.defs[0]?.node !== existing?.specifier || binding.imported === undefined) {
    return undefined;
  }
  if (existing) {
    const edits = replaces ? released(binding, mark, file) : [];
    return edits && { text, edits, isSafe };
  }
  const { range } = binding.specifier;
  if (replaces && referencesTo(binding, file).length === 1 && !model.parsed.unseen?.hasScript) {
    return model.source.commentsIn(range).length > 0 ? undefined : { text, edits: [{ range, text }], isSafe };
  }
  const gap = model.source.startsLine(range[0]) ? model.source.eol + model.source.indentBefore(range[0]) : " ";
  return { text, edits: [insertion(range[1], `,${gap}${name}`)], isSafe };
}

function isValueImport({ declaration, specifier }: Import): boolean {
  return declaration.importKind !== "type" && (specifier.type !== "ImportSpecifier" || specifier.importKind !== "type");
}

function referencesTo({ specifier }: Import, { sourceCode }: Editable): readonly TSESLint.Scope.Reference[] {
  return sourceCode.getDeclaredVariables(specifier)[0]?.references ?? [];
}

/** The edits that go with dropping one use of an import, or nothing where the import cannot go cleanly. */
function released(binding: Import, mark: DecoratorMark, file: Editable): Edit[] | undefined {
  // Another script of the component may use the import.
  if (file.model.parsed.unseen?.hasScript) return [];
  const references = referencesTo(binding, file);
  if (references.length <= 1) return removeImport(binding, file.model);
  // Were all uses fixed in one pass, none would take the import along. So the fix for the final one
  // reaches to the use before it, which makes ESLint put it off until it is the only one left.
  const [previous, final] = references.slice(-2).map(({ identifier }) => identifier);
  return previous && final === rootOf(mark) ? [insertion(previous.range[0], "")] : [];
}

/**
 * Without the decorator between them, `a = 1` and `[b]() {}` would read as `a = 1[b]()`, and `get` and `b() {}` as a
 * getter.
 */
function joinsPreviousMember({ element, range }: DecoratorMark, { source }: Model): boolean {
  const siblings = element?.parent?.children ?? [];
  const previous = siblings[lastStartingBy(siblings, (element?.range[0] ?? 0) - 1)];
  if (
    !previous ||
    !/Property/.test(previous.node.type) ||
    source.text[previous.code[1] - 1] === ";" ||
    element?.code[0] !== range[0]
  ) {
    return false;
  }
  const next = source.nextCode(range[1]);
  return (
    /^(?:[[*]|in\b|instanceof\b)/.test(source.slice([next, next + 11])) || /^(?:get|set|static)$/.test(previous.name)
  );
}

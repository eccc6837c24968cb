import type { TSESLint } from "@typescript-eslint/utils";
import { applyDefault, RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { memoize } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import { sparesDirectives } from "../../edits/directives.js";
import { merged, type Change, type Editable } from "../../edits/edit.js";
import { pageOf } from "../../own-package.js";
import { modelIn } from "../../core/model/context.js";
import type { Model } from "../../core/model/model.js";

export interface Finding<Id extends string> {
  readonly at: Range;
  readonly messageId: Id;
  readonly data?: Readonly<Record<string, string | number>>;
  /** Applied by `--fix` if it is safe, and otherwise offered under `offerId`. */
  readonly fix?: { readonly change: Change | undefined; readonly offerId?: Id };
  readonly suggest?: readonly Offer<Id>[];
}

/** A suggestion in the editor. One without a change is left out. */
export interface Offer<Id extends string> {
  readonly messageId: Id;
  /** Values for its message, beside those of its finding. */
  readonly data?: Finding<Id>["data"];
  readonly change: Change | undefined;
}

export interface LintedFile<Id extends string> extends Editable {
  readonly filename: string;
  readonly report: (finding: Finding<Id>) => void;
}

/** A rule's options once ESLint has filled in the defaults, which all have but `Open`. */
export type Filled<Given, Open extends keyof Given = never> = [Required<Omit<Given, Open>> & Pick<Given, Open>];

export interface RuleDocs {
  readonly requiresTypeChecking?: boolean;
}

type Meta<Id extends string, Options extends readonly unknown[]> = Parameters<
  typeof createRule<Options, Id>
>[0]["meta"];

export const createRule = RuleCreator<RuleDocs>(pageOf);

const NO_LISTENERS = {};

/**
 * Whether a file has characters that ESLint could not decode as UTF-8. Any fix would make it write back, and so destroy,
 * those characters.
 */
const isMisread = memoize(({ text }: Model) => text.includes("\uFFFD"));

/** Defines a rule that reads the model of one file. */
export function defineRule<Id extends string, Options extends readonly unknown[] = []>(rule: {
  readonly name: string;
  readonly meta: Meta<Id, Options>;
  /** Whether there can be anything to check. By default, only a file with marks is looked at. */
  readonly applies?: (model: Model) => boolean;
  readonly check: (file: LintedFile<Id>, options: Options) => void;
}): TSESLint.RuleModule<Id, Options, RuleDocs> {
  const { name, meta, applies = (model) => model.mayHaveMarks, check } = rule;
  const create = (context: Readonly<TSESLint.RuleContext<Id, Options>>) => {
    const model = modelIn(context);
    if (!model || !applies(model)) return NO_LISTENERS;
    const { sourceCode, filename } = context;
    // ESLint fills in default options only from 9.15 on, so that is done here. The `create` that `createRule` returns
    // would do it too, but also for files with nothing to check, so only its `meta` is used.
    const options = applyDefault<Options, Options>((meta.defaultOptions ?? []) as Options, context.options);
    const tell = (finding: Finding<Id>) => report(finding, context, model);
    return {
      Program: () => check({ model, sourceCode, filename, report: tell }, options),
    };
  };
  return { meta: createRule({ name, meta, create }).meta, create };
}

/** Hands a finding to ESLint, with those of its changes that may be made. */
function report<Id extends string>(
  { at, messageId, data, fix, suggest = [] }: Finding<Id>,
  context: Readonly<TSESLint.RuleContext<Id, readonly unknown[]>>,
  model: Model,
): void {
  const { sourceCode } = context;
  const fixerOf = (change: Change | undefined) => {
    // No change is made to a file that is not valid UTF-8, or where it would disturb another tool's comment.
    if (!change || isMisread(model) || !sparesDirectives(change.edits, model)) return undefined;
    return () => merged(change.edits, sourceCode.text);
  };

  const isAutomatic = fix?.change?.isSafe === true;
  const offers = [...suggest];
  // A fix that is not safe for `--fix` becomes the first suggestion.
  if (fix?.offerId && !isAutomatic) offers.unshift({ messageId: fix.offerId, change: fix.change });
  const suggestions = offers.flatMap((offer) => {
    const fixer = fixerOf(offer.change);
    if (!fixer) return [];
    return { messageId: offer.messageId, data: { ...data, ...offer.data }, fix: fixer };
  });

  context.report({
    loc: { start: sourceCode.getLocFromIndex(at[0]), end: sourceCode.getLocFromIndex(at[1]) },
    messageId,
    data,
    fix: isAutomatic ? fixerOf(fix.change) : undefined,
    suggest: suggestions,
  });
}

/** The first annotation of each mark, so that a bundle is reported once. */
export function onePerMark<Item extends { readonly mark: object }>(annotations: readonly Item[]): Item[] {
  // The annotations of one mark stand next to each other.
  return annotations.filter(({ mark }, index) => mark !== annotations[index - 1]?.mark);
}

const MOST_SUGGESTED = 10;

/**
 * Gives a function that makes a change only the first few times that it is asked about one place. A suggestion holds a
 * whole doc comment, so one for each of its tags would cost the square of its length.
 */
export function rationed(): (place: object | undefined, make: () => Change | undefined) => Change | undefined {
  const timesAsked = new Map<object | undefined, number>();
  return (place, make) => {
    const times = (timesAsked.get(place) ?? 0) + 1;
    timesAsked.set(place, times);
    return times <= MOST_SUGGESTED ? make() : undefined;
  };
}

const LONGEST_QUOTE = 200;

/** A tag's text as an aside in a message: on one line, and cut short if need be. */
export function quoted(text: string | undefined): string {
  // Twice the limit is read, as runs of white space and control characters then shrink to one space.
  const start = (text ?? "").slice(0, 2 * LONGEST_QUOTE);
  const line = start.replace(/[\s\p{Cc}]+/gu, " ").trim();
  if (line === "") return "";
  const shown = line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
  return ` ("${shown}")`;
}

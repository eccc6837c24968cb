import { STAGES, type Stage, type Version } from "./stages.js";

export const CONTENTS = ["Api", "Code", "Tests", "Docs"] as const;
export const STAMPS = ["Cleared", "Documented", "Tested"] as const;
export const TARGETS = ["file", "namespace", "class", "type", "function", "member", "variable"] as const;
export type Target = (typeof TARGETS)[number];

/** One thing that a name says. A `stage` of `null` is an issue. */
export interface Meaning {
  readonly content: string;
  readonly stage: Stage | null;
}

/** Whether a meaning is an issue, such as `CodeIssue`: a remark on a content, which gives it no stage. */
export function isIssue(meaning: Meaning): meaning is Meaning & { readonly stage: null } {
  return meaning.stage === null;
}

export interface Definition {
  readonly name: string;
  /** Several for a bundle; none for a name that only marks use or carries attributes. */
  readonly meanings: readonly Meaning[];
  readonly custom?: boolean;
  /** Stands in where the annotation is written without text. */
  readonly text?: string;
  readonly targets?: readonly Target[];
  readonly marksUsed?: boolean;
  /** Each attribute's default, or `null` where it is required. */
  readonly attributes?: ReadonlyMap<string, string | null>;
  /** Set on a name that people write but the convention spells otherwise. */
  readonly replacement?: string;
  /** Set on a name that the chosen version of the convention lacks. */
  readonly unavailable?: boolean;
  /** Set on a tag such as `@beta`, which belongs to other tools. It counts, but no rule judges how it is written. */
  readonly isReleaseTag?: boolean;
}

export interface Vocabulary {
  readonly version: Version;
  readonly contents: readonly string[];
  readonly definitions: ReadonlyMap<string, Definition>;
  /** Empty unless the setting `releaseTags` is on. */
  readonly releaseTags: ReadonlyMap<string, Definition>;
  /** Whether another package's names such as `unstable_cache` count as `DraftApi`. */
  readonly countsUnstableNames: boolean;
  /** The package's stages, by content. */
  readonly defaults: ReadonlyMap<string, Stage>;
  readonly stamps: ReadonlySet<string>;
  /** Whether a file's placeholders and stubs are meant. Unset where that is left to a guess. */
  readonly fakesOnPurpose?: boolean;
  readonly todoTerms: readonly string[];
}

const ISSUE_PREFIXES = new Map([
  ["Tests", "Test"],
  ["Docs", "Doc"],
]);

/** The built-in name for a meaning, such as `DraftCode` or `TestIssue`. */
export function nameOf(meaning: Meaning): string {
  const { content, stage } = meaning;
  if (isIssue(meaning)) return `${ISSUE_PREFIXES.get(content) ?? content}Issue`;
  return `${stage}${content}`;
}

/** Whether the chosen version of the convention has a name, and spells it so. */
export function isProper(definition: Definition): boolean {
  return definition.replacement === undefined && !definition.unavailable;
}

/** All that can be said of a content: each stage, and an issue, whose stage is `null`. */
export function meaningsOf(content: string): Meaning[] {
  return [...STAGES, null].map((stage) => ({ content, stage }));
}

/** The definition of the built-in name for a meaning. */
export function builtInDefinitionOf(meaning: Meaning, version: Version): Definition {
  const name = nameOf(meaning);
  // Version 1.0 of the convention has no issues.
  if (isIssue(meaning) && version === "1.0") return { name, meanings: [], unavailable: true };
  // The convention lacks these names, and has the Stub of the same content in their place.
  const isReadAsStub = name === "NoCode" || (name === "NoApi" && version === "1.0");
  if (!isReadAsStub) return { name, meanings: [meaning] };
  const stub: Meaning = { content: meaning.content, stage: "Stub" };
  return { name, meanings: [stub], replacement: nameOf(stub) };
}

/** The definition of another tool's tag, such as `@beta`, which gives the Api a stage. */
function releaseTag(name: string, stage: Stage): Definition {
  return { name, meanings: [{ content: "Api", stage }], isReleaseTag: true };
}

/** The tags that count with `releaseTags: true`. */
export const RELEASE_TAGS: readonly Definition[] = [
  releaseTag("experimental", "Draft"),
  releaseTag("alpha", "Draft"),
  releaseTag("beta", "Draft"),
  releaseTag("internal", "No"),
  releaseTag("public", "Complete"),
];

/** The tags that count with `releaseTags: "all"`. */
export const ALL_RELEASE_TAGS: readonly Definition[] = [
  ...RELEASE_TAGS,
  releaseTag("unstable", "Draft"),
  releaseTag("developerPreview", "Draft"),
];

/** Whether a name is like `unstable_cache` or `Experimental_Agent`. */
export function isUnstableName(name: string): boolean {
  return /^(?:experimental|unstable)_/i.test(name);
}

/** What a doc tag of this name says, be it an annotation or a release tag. */
export function definitionOfTag(name: string, vocabulary: Vocabulary): Definition | undefined {
  return vocabulary.definitions.get(name) ?? vocabulary.releaseTags.get(name);
}

/** Whether a doc tag or decorator of this name is an annotation or a stamp. */
export function isKnown(name: string, vocabulary: Vocabulary): boolean {
  return vocabulary.definitions.has(name) || vocabulary.stamps.has(name);
}

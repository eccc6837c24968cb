// The types of what users write in their config. The rules are declared with them, so the two cannot drift apart.
import type { Target } from "./core/vocabulary/names.js";
import type { Stage, Version } from "./core/vocabulary/stages.js";

/** A built-in content, or one of `settings.stagean.contents`. */
type Content = "Api" | "Code" | "Tests" | "Docs" | (string & {});
type AnnotationName = `${Stage}${string}` | `${string}Issue`;

/** `settings.stagean` */
export interface Settings {
  version?: Version;
  defaults?: Partial<Record<Content, Stage>>;
  contents?: readonly string[];
  annotations?: Record<
    string,
    {
      as?: AnnotationName | readonly AnnotationName[];
      text?: string;
      targets?: readonly Target[];
      marksUsed?: boolean;
      attributes?: Record<string, string | null>;
    }
  >;
  releaseTags?: boolean | "all";
  stamps?: readonly string[];
  todoTerms?: readonly string[];
  fakesOnPurpose?: boolean;
}

export interface ConsistentSyntaxOptions {
  form?: "any" | "tag" | "decorator";
}

export interface DraftNeedsCommentOptions {
  ignore?: readonly Content[];
  nearbyComments?: "todo" | "any" | "none";
  pattern?: string;
}

export interface MinStageOptions {
  stages?: Partial<Record<Content, Stage>>;
  forbidIssues?: readonly Content[];
}

export interface NoCompleteWithTodoOptions {
  text?: "heuristic" | "terms" | "any";
}

export interface NoOverdueOptions {
  date?: string;
  dates?: boolean;
}

/** The name of a declaration or a package, or both. A `package` may end in `/*`. */
export type AllowEntry = string | { package: string; name?: string } | { package?: string; name: string };

export interface NoUnfinishedUseOptions {
  allow?: readonly AllowEntry[];
  allowOwnApi?: boolean;
}

export interface NoUntrackedPlaceholderOptions {
  autofix?: boolean;
  ignore?: readonly string[];
}

export interface NoUntrackedStubOptions {
  autofix?: boolean;
}

export interface NoUntrackedTodoOptions {
  autofix?: boolean;
  ignore?: readonly string[];
}

export interface RequireStampOptions {
  stamps?: readonly string[];
}

/** The options of each rule that has any, by its name. */
export interface RuleOptions {
  "consistent-syntax": ConsistentSyntaxOptions;
  "draft-needs-comment": DraftNeedsCommentOptions;
  "min-stage": MinStageOptions;
  "no-complete-with-todo": NoCompleteWithTodoOptions;
  "no-overdue": NoOverdueOptions;
  "no-unfinished-use": NoUnfinishedUseOptions;
  "no-untracked-placeholder": NoUntrackedPlaceholderOptions;
  "no-untracked-stub": NoUntrackedStubOptions;
  "no-untracked-todo": NoUntrackedTodoOptions;
  "require-stamp": RequireStampOptions;
}

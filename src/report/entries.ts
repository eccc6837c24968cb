import { stubsOf } from "../evidence/stubs.js";
import { ignoringTodos, isTracked, todosOf } from "../evidence/todos.js";
import type { Annotation } from "../model/annotations.js";
import type { Model } from "../model/model.js";
import { pathOf, type Element } from "../outline/elements.js";
import type { Meaning } from "../vocabulary/names.js";

interface Place {
  readonly file: string;
  readonly line: number;
  readonly element: string;
}

export interface AnnotationEntry extends Place, Meaning {
  readonly kind: "annotation";
  readonly name: string;
  /** `null` for a decorator's argument that is only known at run time. */
  readonly text: string | null;
  readonly attributes?: Record<string, string | null>;
}

export interface TodoEntry extends Place {
  readonly kind: "todo";
  readonly term: string;
  readonly text: string;
  readonly tracked: boolean;
  /** The Draft or Stub that it stands under. */
  readonly under: AnnotationEntry | undefined;
}

export interface StubEntry extends Place {
  readonly kind: "stub";
}

/** One thing that a report lists. */
export type Entry = AnnotationEntry | TodoEntry | StubEntry;

/** Whether an entry leaves something to do. `NoApi` is a decision, not a gap. */
export function isOpen(entry: Entry): boolean {
  return entry.kind !== "annotation" || !(entry.stage === "Complete" || isNoApi(entry));
}

export function isNoApi({ content, stage }: Meaning): boolean {
  return content === "Api" && stage === "No";
}

/** A file's entries, by line. `ignoredTodos` is the lint's option for those that live in a tracker. */
export function entriesOf(file: string, model: Model, ignoredTodos: readonly string[]): Entry[] {
  const placeOf = (element: Element, offset: number): Place => ({
    file,
    line: model.lines.lineOf(offset),
    element: pathOf(element),
  });
  const annotations = new Map<Annotation | undefined, AnnotationEntry>();
  for (const annotation of model.annotations) {
    const { mark, element, content, stage, text } = annotation;
    annotations.set(annotation, {
      kind: "annotation",
      ...placeOf(element, mark.range[0]),
      name: mark.name,
      content,
      stage,
      text: text ?? null,
      ...(mark.attributes && {
        attributes: Object.fromEntries([...(mark.definition.attributes ?? []), ...mark.attributes]),
      }),
    });
  }

  const isIgnored = ignoringTodos(ignoredTodos, model);
  const todos = todosOf(model).map((todo): TodoEntry => {
    const { origin } = model.cascade.resolve(todo.element, "Code");
    return {
      kind: "todo",
      ...placeOf(todo.holder, todo.range[0]),
      term: todo.term,
      text: todo.text,
      tracked: isTracked(todo, model) || isIgnored(todo),
      under: origin?.stage === "Complete" ? undefined : annotations.get(origin),
    };
  });
  const stubs = [...stubsOf(model)]
    .filter(([element]) => isUnmarked(element, model))
    .map(([element, [start]]): StubEntry => ({ kind: "stub", ...placeOf(element, start) }));
  return [...annotations.values(), ...stubs, ...todos].sort((a, b) => a.line - b.line);
}

/** A Draft around a stub is an average. The lint lets that pass, but it must not hide the stub from a gate. */
function isUnmarked(stub: Element, { cascade, vocabulary }: Model): boolean {
  const own = cascade.own(stub, "Code");
  if (own) return own.stage === "Complete";
  return (cascade.inherited(stub, "Code").origin?.stage ?? vocabulary.defaults.get("Code")) !== "Stub";
}

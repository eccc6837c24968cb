import { groupBy } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { lastStartingBy } from "../../core/outline/source.js";
import { subjectOf } from "../../core/outline/subjects.js";
import { isFile } from "../../core/outline/elements.js";
import { cluesOf, DETECTORS } from "../detectors/index.js";
import type { Clue } from "../detectors/shared/detector.js";
import { phrasesFor, phrasesIn } from "../languages/phrases.js";
import { placeOf, type NoteBase } from "../todos/note-places.js";
import { todosOf } from "../todos/todos.js";

/** Code that stands in for the real thing. */
export interface Placeholder extends NoteBase {
  readonly kind: "placeholder";
  /** The first gives it its place and words. */
  readonly clues: readonly [Clue, ...Clue[]];
}

/** A file's clues, gathered into one placeholder for each fake. A fake that a TODO tells of is left to that. */
export function placeholdersOf(model: Model): Placeholder[] {
  return grouped(model).flatMap(({ clues: [first, ...others], element, holder }): Placeholder[] => {
    if (!first) return [];
    const { range, text } = first;
    const clues = [first, ...others] as const;
    return [{ kind: "placeholder", term: "placeholder", clues, text, hasWords: true, range, element, holder }];
  });
}

function holdsTodo([start, end]: Range, model: Model): boolean {
  const todos = todosOf(model);
  const last = todos[lastStartingBy(todos, end - 1)];
  return last !== undefined && last.range[0] >= start;
}

/** The clues to one fake. A group without any stands for a TODO that tells of the fake. */
interface Group extends Pick<NoteBase, "range" | "element" | "holder"> {
  readonly reach?: Range;
  readonly clues: Clue[];
}

const NEARBY_LINES = 10;

function grouped(model: Model): Group[] {
  const tables = (["comments", "texts", "stubs"] as const).flatMap(phrasesFor);
  let groups = todosOf(model)
    .filter(({ range }) => phrasesIn(model.source.slice(range), tables).length > 0)
    .map((todo): Group => ({ ...todo, reach: subjectOf(todo.comments, model).range, clues: [] }));
  const untold = cluesOf(model).filter(({ body }) => !body || !holdsTodo(body, model));
  const byDetector = groupBy(untold, ({ detector }) => detector);
  for (const clues of DETECTORS.map((detector) => byDetector.get(detector) ?? [])) {
    const added: Group[] = [];
    for (const clue of clues) {
      const own = { ...clue, ...placeOf(clue.comment ?? clue.range[0], model), clues: [clue] };
      const index = lastStartingBy(groups, clue.range[0]);
      const candidates = [groups[index], groups[index + 1], added.at(-1)].filter((each) => each?.holder === own.holder);
      const same =
        candidates.find((group) => group && overlaps(group, own, model)) ??
        candidates.find((group) => group && completes(group, clue, model));
      if (!same) added.push(own);
      else if (same.clues.length > 0) same.clues.push(clue);
    }
    groups = [...groups, ...added].sort((a, b) => a.range[0] - b.range[0]);
  }
  return groups;
}

/** Whether one speaks for the other's code. Two comments have to be about the very same code. */
function overlaps(a: Group, b: Group, { source }: Model): boolean {
  const first = a.clues[0]?.comment;
  const second = b.clues[0]?.comment;
  if (second && a.clues.length === 0) return false;
  if (first && second) {
    return source.startsLine(first.range[0]) && source.nextCode(first.range[1]) === source.nextCode(second.range[1]);
  }
  const reaches = ({ range, reach: [start, end] = range }: Group, { range: [offset] }: Group) =>
    start <= offset && offset < end;
  return reaches(a, b) || reaches(b, a);
}

/** Whether a clue near a comment shows another part of the same fake, as made-up rows do for "we would fetch these". */
function completes({ clues, holder }: Group, clue: Clue, { lines, source }: Model): boolean {
  // An admission beside a statement is about that statement alone.
  if (clue.comment && !clue.part && !source.startsLine(clue.comment.range[0])) return false;
  const isNear = ({ range }: Clue) => Math.abs(lines.lineOf(range[0]) - lines.lineOf(clue.range[0])) <= NEARBY_LINES;
  const isAlike = ({ detector, part }: Clue) => (part ?? detector) === (clue.part ?? clue.detector);
  return (
    !isFile(holder) &&
    clue.detector.foundIn !== "code" &&
    !!clues[0]?.comment &&
    clues.some(isNear) &&
    !clues.some(isAlike)
  );
}

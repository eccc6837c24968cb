import { groupBy } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { lastStartingBy } from "../../core/outline/source.js";
import { subjectOf } from "../../core/outline/subjects.js";
import { isFile } from "../../core/outline/elements.js";
import { cluesOf, DETECTORS } from "../detectors/index.js";
import type { Clue, Detector } from "../detectors/shared/detector.js";
import { phrasesFor, phrasesIn } from "../languages/phrases.js";
import { placeOf, type NoteBase } from "../todos/note-places.js";
import { todosOf } from "../todos/todos.js";

/** Code that stands in for the real thing. */
export interface Placeholder extends NoteBase {
  readonly kind: "placeholder";
  /** The first gives it its place and words. */
  readonly clues: readonly [Clue, ...Clue[]];
}

/** The clues to one placeholder. A group without any stands for a TODO that tells of the fake. */
interface Group extends Pick<NoteBase, "range" | "element" | "holder"> {
  /** The code that it speaks for, if that is more than its own range. */
  readonly reach?: Range;
  readonly clues: Clue[];
}

const NEARBY_LINES = 10;

/**
 * A file's clues, gathered into one placeholder for each fake. A fake that a TODO tells of is left out, as the TODO is
 * listed.
 */
export function placeholdersOf(model: Model): Placeholder[] {
  const isInFunctionWithTodo = ({ body }: Clue) => body !== undefined && holdsTodo(body, model);
  const clues = cluesOf(model).filter((clue) => !isInFunctionWithTodo(clue));
  const byDetector = groupBy(clues, ({ detector }) => detector);
  let groups = groupsForTodos(model);
  // The detectors whose clues say most come first, so each group gets its words from the best of its clues.
  for (const detector of DETECTORS) groups = withClues(groups, byDetector.get(detector) ?? [], model);
  return groups.flatMap((group) => placeholderFrom(group) ?? []);
}

/** The placeholder for a group of clues, with the place and words of the first. A group without clues gives nothing. */
function placeholderFrom({ clues: [first, ...others], element, holder }: Group): Placeholder | undefined {
  if (!first) return undefined;
  const { range, text } = first;
  const clues = [first, ...others] as const;
  return { kind: "placeholder", term: "placeholder", clues, text, hasWords: true, range, element, holder };
}

/** Whether a TODO starts within a span. */
function holdsTodo([start, end]: Range, model: Model): boolean {
  const todos = todosOf(model);
  const last = todos[lastStartingBy(todos, end - 1)];
  return last !== undefined && last.range[0] >= start;
}

/** An empty group for each TODO that tells of a fake, such as "TODO: replace the mock data". */
function groupsForTodos(model: Model): Group[] {
  // The phrases with which a comment, a shown text or a stub tells of a fake.
  const phrases = (["comments", "texts", "stubs"] as const).flatMap(phrasesFor);
  const telling = todosOf(model).filter(({ range }) => phrasesIn(model.source.slice(range), phrases).length > 0);
  return telling.map((todo) => ({ ...todo, reach: subjectOf(todo.comments, model).range, clues: [] }));
}

/** Adds each clue to the neighbouring group that is about the same fake, or else as a new group. Groups are in source order. */
function withClues(groups: readonly Group[], clues: readonly Clue[], model: Model): Group[] {
  const added: Group[] = [];
  for (const clue of clues) {
    const place = placeOf(clue.comment ?? clue.range[0], model);
    const newGroup: Group = { ...clue, ...place, clues: [clue] };

    // A clue can join the group before it, the group after it, or the newest one, if that is in the same declaration.
    const indexBefore = lastStartingBy(groups, clue.range[0]);
    const neighbours = [groups[indexBefore], groups[indexBefore + 1], added.at(-1)];
    const candidates = neighbours
      .filter((group) => group !== undefined)
      .filter(({ holder }) => holder === place.holder);
    const groupOfSameFake =
      candidates.find((group) => isAboutSameCode(group, newGroup, model)) ??
      candidates.find((group) => showsOtherPartOf(group, clue, model));

    if (!groupOfSameFake) added.push(newGroup);
    else if (!standsForTodo(groupOfSameFake)) groupOfSameFake.clues.push(clue);
  }
  return [...groups, ...added].sort((a, b) => a.range[0] - b.range[0]);
}

/** Whether a group is that of a TODO. It stays without clues, as the TODO is listed in their place. */
function standsForTodo({ clues }: Group): boolean {
  return clues.length === 0;
}

/** Whether a group and a new one are about the same code. */
function isAboutSameCode(known: Group, added: Group, { source }: Model): boolean {
  const knownComment = known.clues[0]?.comment;
  const addedComment = added.clues[0]?.comment;
  // A comment beside a TODO says something of its own.
  if (addedComment && standsForTodo(known)) return false;
  // Unless both are comments, it is enough that one starts within the code that the other speaks for.
  if (!knownComment || !addedComment) return reaches(known, added) || reaches(added, known);
  // Two comments have to stand above the very same code.
  const trailsStatement = !source.startsLine(knownComment.range[0]);
  if (trailsStatement) return false;
  return source.nextCode(knownComment.range[1]) === source.nextCode(addedComment.range[1]);
}

/** Whether one group speaks for the code in which another starts. */
function reaches(group: Group, other: Group): boolean {
  const [start, end] = group.reach ?? group.range;
  return start <= other.range[0] && other.range[0] < end;
}

/**
 * Whether a clue near the comment that opens a group shows another part of the same fake, as made-up rows do for "we
 * would fetch these".
 */
function showsOtherPartOf({ clues, holder }: Group, clue: Clue, { lines, source }: Model): boolean {
  const opensWithComment = clues[0]?.comment !== undefined;
  const isInDeclaration = !isFile(holder);
  if (!opensWithComment || !isInDeclaration) return false;
  // Only a clue in a comment, a text or a name can join in this way. One that the code alone shows cannot.
  if (clue.detector.foundIn === "code") return false;
  // A comment at the end of a statement's line is about that statement alone, unless it shows a known part of a fake.
  const trailsStatement = clue.comment !== undefined && !source.startsLine(clue.comment.range[0]);
  if (trailsStatement && !clue.part) return false;

  const line = lines.lineOf(clue.range[0]);
  const isNear = ({ range }: Clue) => Math.abs(lines.lineOf(range[0]) - line) <= NEARBY_LINES;
  if (!clues.some(isNear)) return false;
  // Two clues that show the same part are two fakes.
  return clues.every((each) => partShownBy(each) !== partShownBy(clue));
}

/** The part of a fake that a clue shows. Where its detector tells no parts apart, the detector stands for the part. */
function partShownBy({ part, detector }: Clue): string | Detector {
  return part ?? detector;
}

import { memoize } from "../collections.js";
import type { Model } from "../model/model.js";
import { rangeOf } from "../outline/paragraphs.js";
import { anyStartsIn } from "../outline/source.js";
import { admittedIn } from "./admissions.js";
import { placeOf, type Note } from "./notes.js";
import { stubsOf } from "./stubs.js";
import { todosOf } from "./todos.js";

/** A file's placeholders, in source order. What a TODO or a stub already says is none. */
export const placeholdersOf = memoize((model: Model): readonly Note[] => {
  const placeholders: Note[] = [];
  let lastCode = -1;
  for (const { paragraph, range, text } of admittedIn(model)) {
    const { source } = model;
    const [start, end] = rangeOf(paragraph);
    const hasTodo = anyStartsIn(todosOf(model), [start, end]);
    // With no code between them, two remarks are one admission.
    const isRepeat = source.nextCode(end) === lastCode;
    if (source.startsLine(start)) lastCode = source.nextCode(end);
    const place = placeOf(paragraph[0], model);
    if (hasTodo || isRepeat || [place.element, place.holder].some((each) => stubsOf(model).has(each))) continue;
    placeholders.push({
      kind: "placeholder",
      term: "placeholder",
      text,
      hasWords: true,
      range,
      comments: paragraph,
      ...place,
    });
  }
  return placeholders;
});

/** A file's TODOs and placeholders, in source order. Those in a component's markup belong to the file. */
export const notesOf = memoize((model: Model): readonly Note[] => {
  const outside = (model.markup ? notesOf(model.markup) : []).map((note) => {
    const { file } = model.outline;
    return { ...note, element: file, holder: file };
  });
  return [...todosOf(model), ...placeholdersOf(model), ...outside].sort((a, b) => a.range[0] - b.range[0]);
});

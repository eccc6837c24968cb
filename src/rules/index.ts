import draftNeedsComment from "./draft-needs-comment.js";
import noCompleteWithTodo from "./no-complete-with-todo.js";
import noNocode from "./no-nocode.js";
import noRedundantComplete from "./no-redundant-complete.js";

export const rules = {
  "draft-needs-comment": draftNeedsComment,
  "no-complete-with-todo": noCompleteWithTodo,
  "no-nocode": noNocode,
  "no-redundant-complete": noRedundantComplete,
};

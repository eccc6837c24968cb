import accurateDocsStage from "./accurate-docs-stage.js";
import accurateTestsStage from "./accurate-tests-stage.js";
import consistentSyntax from "./consistent-syntax.js";
import draftNeedsComment from "./draft-needs-comment.js";
import issueNeedsComment from "./issue-needs-comment.js";
import markUsed from "./mark-used.js";
import minStage from "./min-stage.js";
import noCompleteWithTodo from "./no-complete-with-todo.js";
import noConflictingStages from "./no-conflicting-stages.js";
import noMisplacedAnnotation from "./no-misplaced-annotation.js";
import noNocode from "./no-nocode.js";
import noOverdue from "./no-overdue.js";
import noRedundantComplete from "./no-redundant-complete.js";
import noStaleStamp from "./no-stale-stamp.js";
import noUnfinishedUse from "./no-unfinished-use.js";
import noUnknownAnnotation from "./no-unknown-annotation.js";
import noUntrackedPlaceholder from "./no-untracked-placeholder.js";
import noUntrackedStub from "./no-untracked-stub.js";
import noUntrackedTodo from "./no-untracked-todo.js";
import noWorkingStub from "./no-working-stub.js";
import requireStamp from "./require-stamp.js";

export const rules = {
  "accurate-docs-stage": accurateDocsStage,
  "accurate-tests-stage": accurateTestsStage,
  "consistent-syntax": consistentSyntax,
  "draft-needs-comment": draftNeedsComment,
  "issue-needs-comment": issueNeedsComment,
  "mark-used": markUsed,
  "min-stage": minStage,
  "no-complete-with-todo": noCompleteWithTodo,
  "no-conflicting-stages": noConflictingStages,
  "no-misplaced-annotation": noMisplacedAnnotation,
  "no-nocode": noNocode,
  "no-overdue": noOverdue,
  "no-redundant-complete": noRedundantComplete,
  "no-stale-stamp": noStaleStamp,
  "no-unfinished-use": noUnfinishedUse,
  "no-unknown-annotation": noUnknownAnnotation,
  "no-untracked-placeholder": noUntrackedPlaceholder,
  "no-untracked-stub": noUntrackedStub,
  "no-untracked-todo": noUntrackedTodo,
  "no-working-stub": noWorkingStub,
  "require-stamp": requireStamp,
};

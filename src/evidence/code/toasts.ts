import type { Node } from "../../core/outline/source.js";
import { memberPath } from "../../core/outline/syntax.js";
import { anyOf, pattern } from "./wording.js";

// The calls that show the user a message. A stub is told by its doing no work, so `isToast` takes only what surely is
// none. `showsMessage` takes more, as its callers go on to read what the message says.

const TOAST_LIBRARY = anyOf("toast, toastr, toaster, Toast, message, notification, notify");
const TOAST_METHOD = anyOf("success, info, error, warn, warning, show");
const SEVERITY = anyOf("Success, Info, Error, Warning");
const TOAST_CALLEES = [
  // toast.error
  pattern`(?:^|\.)${TOAST_LIBRARY}\.${TOAST_METHOD}$`,
  // toastSuccess or showErrorToast
  pattern`(?:^|\.)(?:toast${SEVERITY}?|(?:show|add)${SEVERITY}?Toast)$`,
  /(?:^|\.)enqueueSnackbar$/,
  /^notify$/,
];

/** Whether a callee is surely that of a toast, such as `toast.error`. `setMessage` may well be work. */
export function isToast(callee: Node): boolean {
  const name = memberPath(callee).join(".");
  return TOAST_CALLEES.some((each) => each.test(name));
}

const SHOWING_VERB = anyOf("show, add, set, display, enqueue");
const MESSAGE = anyOf("toast, toastr, toaster, alert, notify, notifications?, snackbar, messages?, swal");
const GOOD_NEWS_METHOD = anyOf("success, info, show, open, fire, add");
const SHOWS_MESSAGE = pattern`(?:^|\.)\$?(?:${SHOWING_VERB}\w*)?${MESSAGE}(?:\.?${GOOD_NEWS_METHOD})?$`;

/** Whether a node is a call that may show good news, such as `toast.success` or `setAlert`. `sendMessage` does work. */
export function showsMessage(node: Node): boolean {
  if (node.type !== "CallExpression") return false;
  return SHOWS_MESSAGE.test(memberPath(node.callee).join(".").toLowerCase());
}

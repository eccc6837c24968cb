import type ts from "typescript";
import type { Annotation } from "../core/model/annotations.js";
import { pathOf, type Element } from "../core/outline/elements.js";
import { packageOfSource } from "./source-packages.js";

/**
 * What Node documents as stable, although @types/node 18, 20, 22 or 24 has `@experimental` on it or around it. The other
 * tags on whole modules agree with Node's docs: trace_events, wasi, sea, sqlite, and readline/promises in version 20.
 */
const STABLE_PATHS = [
  // Stable since 16.4. The rest of async_hooks is not.
  "async_hooks.AsyncLocalStorage",
  "async_hooks.AsyncLocalStorageOptions",
  "async_hooks.AsyncResource",
  "async_hooks.AsyncResourceOptions",
  // Stable since 18.13.
  "diagnostics_channel",
  // Blob is stable since 18.0.
  "buffer.BlobOptions",
];

/**
 * Whether Node's docs call an element of @types/node stable, and so overrule a tag on it or around it. A tag on one
 * member of a stable API, such as `AsyncLocalStorage.enterWith`, still counts.
 */
export function isStableInNode(element: Element, annotation: Annotation, file: ts.SourceFile): boolean {
  // The element is part of the stable API, and the tag stands on that API or around it.
  const overrules = (stable: string) =>
    isWithin(pathOf(element), stable) && isWithin(stable, pathOf(annotation.element));
  return STABLE_PATHS.some(overrules) && packageOfSource(file)?.name === "@types/node";
}

/** Whether a dotted path is `outer` or inside it, as `buffer.Blob` is inside `buffer`. */
function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}

import type ts from "typescript";
import type { Annotation } from "../core/model/annotations.js";
import { pathOf, type Element } from "../core/outline/elements.js";
import { packageOfSource } from "./source-packages.js";

/**
 * What Node documents as stable, although @types/node 18, 20, 22 or 24 has `@experimental` on it or around it. The other
 * tags on whole modules agree with Node's docs: trace_events, wasi, sea, sqlite, and readline/promises in version 20.
 */
const STABLE = [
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

/** Whether Node's docs overrule a tag for an element. A tag inside a stable API, as on `enterWith`, still counts. */
export function isStableInNode(element: Element, annotation: Annotation, file: ts.SourceFile): boolean {
  const overrules = (stable: string) =>
    isWithin(pathOf(element), stable) && isWithin(stable, pathOf(annotation.element));
  return STABLE.some(overrules) && packageOfSource(file)?.name === "@types/node";
}

function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}

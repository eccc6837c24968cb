import { rm } from "node:fs/promises";
import { scratch } from "./project.js";

/** Puts every scratch folder of a run under one that is removed afterwards. */
export default function setup() {
  const root = scratch();
  process.env.STAGEAN_SCRATCH = root;
  // This takes many seconds, in which a blocked vitest would give up waiting for its workers to end.
  return () => rm(root, { recursive: true, force: true });
}

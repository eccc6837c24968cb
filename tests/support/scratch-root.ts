import { rmSync } from "node:fs";
import { scratch } from "./project.js";

/** Puts every scratch folder of a run under one that is removed afterwards. */
export default function setup() {
  const root = scratch();
  process.env.STAGEAN_SCRATCH = root;
  return () => rmSync(root, { recursive: true, force: true });
}

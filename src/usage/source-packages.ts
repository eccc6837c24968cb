import type ts from "typescript";
import { memoize } from "../collections.js";
import { packageOf, type Manifest } from "../core/packages/package-json.js";

/** The package of a file of the type program. */
export const packageOfSource = memoize((file: ts.SourceFile): Manifest | undefined => packageOf(file.fileName));

import type { Policy } from "../report/gate.js";
import { asPattern } from "../core/vocabulary/settings.js";
import { listIn } from "./command.js";

/** The gate that `--fail-on` and `--allow` describe. */
export function policyOf(failOn: string, allow: readonly string[] = []): Policy {
  return {
    refused: listIn("--fail-on", failOn),
    allowed: allow.map((source) => asPattern(source, `--allow ${source}`)),
  };
}

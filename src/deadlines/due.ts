import { createRequire } from "node:module";
import type * as Semver from "semver";
import { once } from "../collections.js";
import { isDate, type Condition } from "./conditions.js";
import type { Manifest } from "../packages/manifest.js";

// Few files have a version to compare, so ESLint does not load semver until one does.
const semver = once(() => createRequire(import.meta.url)("semver") as typeof Semver);

export type Verdict =
  { readonly isDue: true; readonly reason: string } | { readonly isDue: false; readonly fault?: string };

/** Judges a condition against today's date and the nearest package.json, which is read only if it is needed. */
export function judge(
  condition: Condition,
  today: string,
  nearestManifest: () => Manifest | Error | undefined,
): Verdict {
  if (condition.kind === "date") {
    return isDate(condition.date)
      ? dueIf(today >= condition.date, `it is ${today}`)
      : { isDue: false, fault: "it is not a date in the form YYYY-MM-DD" };
  }
  if ("range" in condition && semver().validRange(condition.range) === null) {
    return { isDue: false, fault: `${condition.range} is not a version range` };
  }
  const manifest = nearestManifest();
  if (manifest instanceof Error) return { isDue: false, fault: manifest.message };
  if (!manifest) return { isDue: false };
  if (condition.kind === "version") {
    return dueIf(satisfies(manifest.version, condition.range), `the package is at ${manifest.version}`);
  }

  const { name } = condition;
  const declared = manifest.dependencies.get(name);
  if (condition.kind === "dependency") {
    return dueIf(satisfies(lowestOf(declared), condition.range), `package.json has ${name} at ${declared}`);
  }
  return condition.kind === "present"
    ? dueIf(declared !== undefined, `package.json has ${name}`)
    : dueIf(declared === undefined, `package.json does not have ${name}`);
}

function dueIf(isDue: boolean, reason: string): Verdict {
  return isDue ? { isDue, reason } : { isDue };
}

function satisfies(version: string | undefined, range: string): boolean {
  // With pre-releases included, `>=20` would take in 20.0.0-rc.1, which comes before it.
  const lowest = semver().minVersion(range);
  return (
    version !== undefined &&
    lowest !== null &&
    semver().satisfies(version, range, { includePrerelease: true }) &&
    semver().gte(version, lowest)
  );
}

/** The oldest version that a declared range admits. A tag, a URL or `*` says nothing about the version. */
function lowestOf(declared: string | undefined): string | undefined {
  const range = semver().validRange(declared?.replace(/^(?:workspace:|npm:.+@)/, ""));
  return range === null || range === "*" ? undefined : semver().minVersion(range)?.version;
}

import { createRequire } from "node:module";
import type * as Semver from "semver";
import { once } from "../../collections.js";
import { conditionsIn, isDate, type Condition } from "./conditions.js";
import { textAt, type Manifest } from "../packages/package-json.js";
import { ConfigError } from "../vocabulary/settings.js";
import { resolvedRange } from "../packages/workspace.js";

// Few files have a version to compare, so ESLint does not load semver until one does.
const semver = once(() => createRequire(import.meta.url)("semver") as typeof Semver);

/** Why a condition is true, or why that cannot be told. Neither while the wait goes on. */
interface Verdict {
  readonly reason?: string;
  readonly fault?: string;
}

const FIELDS = {
  dependency: ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"],
  peer: ["peerDependencies"],
  engine: ["engines"],
};

/** A condition that has come true or cannot be judged, as it is written, with the verdict on it. */
export type Due = Verdict & { readonly condition: string };

/** The first condition of a text that is true, or else the first that cannot be judged. */
export function dueIn(
  text: string,
  terms: readonly string[],
  today: string | undefined,
  manifestOf: () => Manifest | undefined,
): Due | undefined {
  const verdicts = conditionsIn(text, terms).map((each) => ({
    condition: each.written,
    ...verdictOn(each, today, manifestOf),
  }));
  return verdicts.find(({ reason }) => reason) ?? verdicts.find(({ fault }) => fault);
}

/** Today in UTC, or the day that `no-overdue`'s option `date` puts in its place. */
export function todayOr(date = new Date().toISOString().slice(0, 10)): string {
  if (!isDate(date)) {
    throw new ConfigError(`no-overdue's option date is "${date}", which is not a day of the calendar.`);
  }
  return date;
}

/**
 * Judges a condition against today's date, unless that is withheld, and against the file's package.json, which is read
 * only if it is needed.
 */
function verdictOn(condition: Condition, today: string | undefined, manifestOf: () => Manifest | undefined): Verdict {
  if (condition.kind === "faulty") return { fault: condition.fault };
  if (condition.kind === "date") {
    if (!isDate(condition.date)) return { fault: "it is not a date in the form YYYY-MM-DD" };
    return today !== undefined && today >= condition.date ? { reason: `it is ${today}` } : {};
  }
  if ("range" in condition && !tellsVersion(condition.range)) {
    return { fault: `${condition.range} is not a version range that tells a version` };
  }
  const manifest = manifestOf();
  if (!manifest || manifest.fault) return { fault: manifest?.fault ?? "there is no package.json above this file" };
  if (condition.kind === "version") {
    const version = semver().valid(manifest.version);
    if (version === null) return { fault: "package.json has no valid version" };
    return satisfies(version, condition.range) ? { reason: `the package is at ${version}` } : {};
  }

  const { kind, name } = condition;
  const fields = kind === "present" || kind === "absent" ? FIELDS.dependency : FIELDS[kind];
  const declared = fields.flatMap((field) => textAt(manifest.json, field, name) ?? []);
  if (!("range" in condition)) {
    const reason = `package.json ${declared.length > 0 ? "has" : "does not have"} ${name}`;
    return declared.length > 0 === (kind === "present") ? { reason } : {};
  }
  const lowest = lowestOf(name, declared, manifest);
  if (lowest instanceof Error) return { fault: lowest.message };
  if (lowest === undefined) return { fault: `package.json has no ${name} in ${fields[0]}` };
  return satisfies(lowest, condition.range)
    ? { reason: `the lowest ${name} that package.json allows is ${lowest}` }
    : {};
}

/** A tag, a URL or `*` says nothing about the version. */
function tellsVersion(range: string): boolean {
  return (semver().validRange(range) ?? "*") !== "*";
}

/** The oldest version that any declaration admits. */
function lowestOf(name: string, declared: readonly string[], manifest: Manifest): string | Error | undefined {
  const versions: string[] = [];
  for (const specifier of declared) {
    try {
      const range = resolvedRange(name, specifier, manifest) ?? "*";
      const version = tellsVersion(range) ? semver().minVersion(range)?.version : undefined;
      if (version === undefined) return new Error(`package.json has ${name} at "${specifier}", which tells no version`);
      versions.push(version);
    } catch (error) {
      return new Error(`"${specifier}" cannot be resolved: ${(error as Error).message.split("\n", 1).join()}`);
    }
  }
  return semver().sort(versions)[0];
}

function satisfies(version: string, range: string): boolean {
  // With pre-releases included, `>=20` would take in 20.0.0-rc.1, which comes before it.
  const lowest = semver().minVersion(range);
  return (
    lowest !== null && semver().satisfies(version, range, { includePrerelease: true }) && semver().gte(version, lowest)
  );
}

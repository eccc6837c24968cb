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

const STILL_WAITING: Verdict = {};

/** The fields of package.json that each kind of condition is about. */
const FIELDS = {
  dependency: ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"],
  peer: ["peerDependencies"],
  engine: ["engines"],
};

/** A condition that has come true or cannot be judged, as it is written, with the verdict on it. */
export type Due = Verdict & { readonly condition: string };

/**
 * The first condition of a text, such as a date or a version to wait for, that is true, or else the first that cannot be
 * judged. Without `today`, no date is due.
 */
export function dueIn(
  text: string,
  terms: readonly string[],
  today: string | undefined,
  manifestOf: () => Manifest | undefined,
): Due | undefined {
  const verdicts = conditionsIn(text, terms).map((condition) => ({
    condition: condition.written,
    ...verdictOn(condition, today, manifestOf),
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
  if (condition.kind === "date") return verdictOnDate(condition.date, today);
  if ("range" in condition && !tellsVersion(condition.range)) {
    return { fault: `${condition.range} is not a version range that tells a version` };
  }

  const manifest = manifestOf();
  if (!manifest) return { fault: "there is no package.json above this file" };
  if (manifest.fault) return { fault: manifest.fault };
  switch (condition.kind) {
    case "version":
      return verdictOnOwnVersion(condition.range, manifest);
    case "present":
    case "absent":
      return verdictOnPresence(condition.name, condition.kind, manifest);
    default:
      return verdictOnDependency(condition.name, condition.range, FIELDS[condition.kind], manifest);
  }
}

function verdictOnDate(date: string, today: string | undefined): Verdict {
  if (!isDate(date)) return { fault: "it is not a date in the form YYYY-MM-DD" };
  const areDatesIgnored = today === undefined;
  if (areDatesIgnored || today < date) return STILL_WAITING;
  return { reason: `it is ${today}` };
}

function verdictOnOwnVersion(range: string, manifest: Manifest): Verdict {
  const version = semver().valid(manifest.version);
  if (version === null) return { fault: "package.json has no valid version" };
  if (!satisfies(version, range)) return STILL_WAITING;
  return { reason: `the package is at ${version}` };
}

function verdictOnPresence(name: string, awaited: "present" | "absent", manifest: Manifest): Verdict {
  const isListed = specifiersOf(name, FIELDS.dependency, manifest).length > 0;
  if (awaited === "present" && isListed) return { reason: `package.json has ${name}` };
  if (awaited === "absent" && !isListed) return { reason: `package.json does not have ${name}` };
  return STILL_WAITING;
}

/** A dependency has reached a range once the oldest version that package.json allows is in it. */
function verdictOnDependency(name: string, range: string, fields: readonly string[], manifest: Manifest): Verdict {
  const versions: string[] = [];
  for (const specifier of specifiersOf(name, fields, manifest)) {
    const oldest = oldestVersionOf(name, specifier, manifest);
    const isFault = typeof oldest !== "string";
    if (isFault) return oldest;
    versions.push(oldest);
  }
  const [lowest] = semver().sort(versions);
  if (lowest === undefined) return { fault: `package.json has no ${name} in ${fields[0]}` };
  if (!satisfies(lowest, range)) return STILL_WAITING;
  return { reason: `the lowest ${name} that package.json allows is ${lowest}` };
}

/** What some fields of package.json give for a name, such as `^4.1.0` or `catalog:`. */
function specifiersOf(name: string, fields: readonly string[], manifest: Manifest): string[] {
  return fields.flatMap((field) => textAt(manifest.json, field, name) ?? []);
}

/** The oldest version that a specifier allows, or why that cannot be told. */
function oldestVersionOf(name: string, specifier: string, manifest: Manifest): string | { fault: string } {
  try {
    // A specifier that leads nowhere is read as `*`, which tells no version and so gives the fault below.
    const range = resolvedRange(name, specifier, manifest) ?? "*";
    const oldest = tellsVersion(range) ? semver().minVersion(range) : null;
    return oldest?.version ?? { fault: `package.json has ${name} at "${specifier}", which tells no version` };
  } catch (error) {
    const [cause] = (error as Error).message.split("\n");
    return { fault: `"${specifier}" cannot be resolved: ${cause}` };
  }
}

/** Whether a range says something about the version. A tag, a URL or `*` does not. */
function tellsVersion(range: string): boolean {
  const normalized = semver().validRange(range);
  return normalized !== null && normalized !== "*";
}

/** Whether a version is in a range. A pre-release can be, unless it comes before the range's first version. */
function satisfies(version: string, range: string): boolean {
  if (!semver().satisfies(version, range, { includePrerelease: true })) return false;
  // With pre-releases included, `>=20` takes in 20.0.0-rc.1, which must not count.
  const first = semver().minVersion(range);
  return first !== null && semver().gte(version, first);
}

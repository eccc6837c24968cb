// The option `allow` of no-unfinished-use.
import { isSameFunction, pathOf, type Element } from "../core/outline/elements.js";
import type { AllowEntry } from "../options.js";
import type { Flaw } from "./flaws.js";
import { packageOfSource } from "./source-packages.js";
import { isContainer } from "./unfinished.js";

export function isAllowedBy(entry: AllowEntry, flaw: Flaw): boolean {
  const packageName = packageOfSource(flaw.sourceFile)?.name;
  if (typeof entry === "string") return entry === packageName || matchesName(entry, flaw);
  if (entry.package !== undefined && !matchesPackage(entry.package, packageName)) return false;
  return entry.name === undefined || matchesName(entry.name, flaw);
}

function matchesPackage(pattern: string, packageName: string | undefined): boolean {
  if (packageName === undefined) return false;
  // @angular/*
  if (pattern.endsWith("/*")) return packageName.startsWith(pattern.slice(0, -1));
  return packageName === pattern;
}

/** Whether a name is a part of a flaw's path, as `Gateway` and `Gateway.refund` are of `Bank.Gateway.refund`. */
function matchesName(name: string, flaw: Flaw): boolean {
  const path = flaw.kind === "name" ? flaw.name : pathOf(flaw.element);
  const spellings = [path, path.replaceAll("#", "")];
  return spellings.some((spelling) => `.${spelling}.`.includes(`.${name}.`));
}

/** The entry that accepts a flaw, as it would be written in a config. */
export function allowEntryFor(flaw: Flaw): string {
  const packageName = packageOfSource(flaw.sourceFile)?.name;
  const name = flaw.kind === "name" ? flaw.name : pathOf(wholeOf(flaw.element, flaw.annotation.element));
  if (packageName === undefined) return JSON.stringify(name);
  return `{ package: ${JSON.stringify(packageName)}, name: ${JSON.stringify(name)} }`;
}

/** The class or type with which a member is unfinished. To allow one member alone would only expose the next. */
function wholeOf(element: Element, tagged: Element): Element {
  let whole = element;
  while (whole.parent && !isContainer(whole.parent) && !isSameFunction(whole, tagged)) whole = whole.parent;
  return whole;
}

// The option `allow` of no-unfinished-use.
import { isSameFunction, pathOf, type Element } from "../core/outline/elements.js";
import type { AllowEntry } from "../options.js";
import type { Flaw } from "./flaws.js";
import { packageOfSource } from "./source-packages.js";
import { isContainer } from "./unfinished.js";

/** Whether an entry of the option `allow` accepts a flaw. A plain string may name a package or a declaration. */
export function isAllowedBy(entry: AllowEntry, flaw: Flaw): boolean {
  const packageName = packageOfSource(flaw.sourceFile)?.name;
  if (typeof entry === "string") return entry === packageName || matchesName(entry, flaw);
  if (entry.package !== undefined && !matchesPackage(entry.package, packageName)) return false;
  return entry.name === undefined || matchesName(entry.name, flaw);
}

function matchesPackage(pattern: string, packageName: string | undefined): boolean {
  if (packageName === undefined) return false;
  // A whole scope, such as `@angular/*`, matches by what is before the star.
  if (pattern.endsWith("/*")) return packageName.startsWith(pattern.slice(0, -"*".length));
  return packageName === pattern;
}

/** Whether a name is a part of a flaw's path, as `Gateway` and `Gateway.refund` are of `Bank.Gateway.refund`. */
function matchesName(name: string, flaw: Flaw): boolean {
  const path = flaw.kind === "unstableName" ? flaw.name : pathOf(flaw.element);
  // A private member, such as `#total`, may be named with or without its `#`.
  const spellings = [path, path.replaceAll("#", "")];
  return spellings.some((spelling) => `.${spelling}.`.includes(`.${name}.`));
}

/** The entry that accepts a flaw, as it would be written in a config. */
export function allowEntryFor(flaw: Flaw): string {
  const packageName = packageOfSource(flaw.sourceFile)?.name;
  const name = flaw.kind === "unstableName" ? flaw.name : pathOf(elementToAllow(flaw.element, flaw.annotation.element));
  if (packageName === undefined) return JSON.stringify(name);
  return `{ package: ${JSON.stringify(packageName)}, name: ${JSON.stringify(name)} }`;
}

/**
 * What the option `allow` should name for an element: the `tagged` one that makes it unfinished, but nothing larger
 * than a top-level declaration. To allow one member of a draft class would only get the next one reported.
 */
function elementToAllow(element: Element, tagged: Element): Element {
  const { parent } = element;
  const isTopLevel = !parent || isContainer(parent);
  if (isTopLevel || isSameFunction(element, tagged)) return element;
  return elementToAllow(parent, tagged);
}

import { groupBy, memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { pathOf, type Element } from "../../core/outline/elements.js";
import type { Entry } from "../entries.js";
import { parseSource } from "../reading.js";
import { bareTextOf, digestsOf, type Digests } from "./digests.js";
import type { FileVersion } from "./versions.js";

/** What one version of a file declares. */
export interface Declarations {
  readonly model: Model;
  /** In source order. Several elements can have one name, as a getter and its setter do. */
  readonly byName: ReadonlyMap<string, readonly Element[]>;
}

/** The two versions of an old entry's file. A file that was deleted has no `now`. */
export interface ThenAndNow {
  readonly then: FileVersion;
  readonly now: FileVersion | undefined;
}

/** Answers questions about the declarations around an old entry. A file is parsed only when it is asked about. */
export class DeclaredCode {
  readonly #declarationsIn = memoize(declarationsOf);

  constructor(readonly versionsOf: ReadonlyMap<Entry, ThenAndNow>) {}

  /** What an old entry's file declared. */
  before(old: Entry): Declarations | undefined {
    const version = this.versionsOf.get(old)?.then;
    return version && this.#declarationsIn(version);
  }

  /** What an old entry's file declares today. */
  after(old: Entry): Declarations | undefined {
    const version = this.versionsOf.get(old)?.now;
    return version && this.#declarationsIn(version);
  }

  /** What an old entry's file is called today. It is empty for a file that was deleted. */
  fileNow(old: Entry): string {
    return this.versionsOf.get(old)?.now?.source.file ?? "";
  }

  /** Whether an old entry's element is known to be declared no longer. */
  isGone(old: Entry): boolean {
    const isFileGone = this.versionsOf.get(old)?.now === undefined;
    if (isFileGone) return true;
    const declarationsToday = this.after(old);
    // A file that cannot be parsed may still declare it.
    if (!declarationsToday) return false;
    return !declarationsToday.byName.has(old.element);
  }

  /** Whether an old entry's file is known to have had no element of some name. */
  isNewName(name: string, old: Entry): boolean {
    const oldDeclarations = this.before(old);
    return oldDeclarations !== undefined && !oldDeclarations.byName.has(name);
  }

  /** The code of an old entry's element today, or if that is gone, of each element that it may have been renamed to. */
  codeNow(old: Entry): Digests[] {
    const declarations = this.after(old);
    if (!declarations) return [];
    const { model, byName } = declarations;
    const elements = byName.get(old.element) ?? this.#newElements(old, declarations);
    return elements.map((element) => digestsOf(element, model));
  }

  /**
   * Whether an old entry was on code that is an element only while it has a tag, and that code is still in the element
   * that was around it. Once the tag is deleted, such code cannot be found by its name.
   */
  isLeftInParent(old: Entry): boolean {
    const before = this.before(old);
    const [element] = before?.byName.get(old.element) ?? [];
    const after = this.after(old);
    if (!before || !after) return false;
    if (!element?.isTagOnly || !element.parent) return false;
    const code = bareTextOf(element, before.model);
    const parents = after.byName.get(pathOf(element.parent)) ?? [];
    return parents.some((parent) => bareTextOf(parent, after.model).includes(code));
  }

  /** The names of the new declarations directly above an old entry's element, up to the first that is not new. */
  namesInsertedAbove(old: Entry): Set<string> {
    const [element] = this.after(old)?.byName.get(old.element) ?? [];
    const siblings = element?.parent?.children ?? [];
    const names = new Set<string>();
    const index = siblings.findIndex((sibling) => sibling === element);
    const aboveNearestFirst = siblings.slice(0, index).reverse();
    for (const sibling of aboveNearestFirst) {
      const name = pathOf(sibling);
      if (!this.isNewName(name, old)) break;
      names.add(name);
    }
    return names;
  }

  /** The elements that an old entry's file declares today, under names that it did not have before. */
  #newElements(old: Entry, { byName }: Declarations): Element[] {
    const oldNames = this.before(old)?.byName;
    return [...byName].filter(([name]) => !oldNames?.has(name)).flatMap(([, elements]) => elements);
  }
}

/** Parses one version of a file, and lists its elements by name. A version that cannot be parsed gives nothing. */
function declarationsOf({ source, text = "" }: FileVersion): Declarations | undefined {
  try {
    const { model, fault } = parseSource(source, text);
    if (fault) return undefined;
    return { model, byName: groupBy(model.outline.elements, (element) => pathOf(element)) };
  } catch {
    return undefined;
  }
}

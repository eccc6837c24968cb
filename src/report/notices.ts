import { groupBy } from "../collections.js";
import { byCodeUnit } from "../project/files/paths.js";
import { count } from "../project/files/printable.js";
import { testSignOf } from "../core/packages/file-roles.js";
import type { Omission } from "../project/scope.js";

/** What a reader should know in order to trust a report. */
export interface Notice {
  readonly kind: Omission["kind"] | "config" | "git";
  /** How many files or items it is about, where it is about some. */
  readonly count?: number;
  readonly files?: readonly string[];
  readonly message: string;
  /** Whether it says how a worktree without packages was read. */
  readonly isOfWorktree?: boolean;
}

const MOST_PLACES = 5;
/** Of `app/test/unit/a.js`, this is `app/test/`. */
const UP_TO_TEST_FOLDER = /^(?:.*?\/)??tests?\//;
const ROUTES_FOLDER = /(?:^|\/)(?:app|pages|routes|api)\//;

/** Sums up the files and items that a report left out, in one notice for each kind and cause. */
export function noticesOf(omissions: readonly Omission[]): Notice[] {
  const sorted = omissions.toSorted((a, b) => byCodeUnit(a.kind, b.kind) || byCodeUnit(a.file, b.file));
  const groups = groupBy(sorted, ({ kind, cause }) => `${kind} ${cause}`);
  return [...groups.values()].flatMap((same) => {
    const [first] = same;
    if (!first) return [];
    const files = same.map(({ file }) => file);
    return { kind: first.kind, count: same.length, files, message: messageOf(first, same) };
  });
}

/** The sentence that tells of some omissions. `same` holds all those with the kind and cause of the first. */
function messageOf({ kind, cause }: Omission, same: readonly Omission[]): string {
  const files = (adjective = "") => count(same.length, `${adjective}file`);
  const places = listed(same.map(({ place, file }) => place ?? file));
  switch (kind) {
    case "tests": {
      const folders = listed(testFoldersOf(same.map(({ file }) => file)));
      const including = folders === "" ? "" : `, including all in ${folders}`;
      return `${files("test ")} left out${including}. Add --include-tests to read tests.`;
    }
    case "generated":
      return `${files("built or minified ")} left out: ${places}. To read one, give its path.`;
    case "uncovered":
      return `${files()} left out, which ${cause} neither lints nor ignores: ${places}. Add --no-config to read every file.`;
    case "ignored":
      return `${files()} left out, which an .eslintignore lists: ${places}. To read one, give its path.`;
    case "sparse":
      return `${files()} outside this sparse checkout left out.`;
    case "unconfigured":
      return `${files()} read without the ESLint config, as ${cause}.`;
    case "encoding":
      return `${files()} not in valid UTF-8, so letters outside ASCII may be wrong: ${places}. Save as UTF-8.`;
    case "exempt":
      if (cause) return `Placeholders in ${files()} are not listed, because of ${cause}: ${places}.`;
      return `Placeholders in ${files()} are not listed, because examples, mocks and tests have them on purpose: ${places}. Name a file or its folder to list them.`;
    case "dismissed":
      return `${count(same.length, "item")} dismissed with stagean-ignore: ${places}.`;
    // Here `cause` is what the comments lack, such as "a reason".
    case "idle":
      return `${count(same.length, "stagean-ignore comment")} without ${cause}: ${places}.`;
    case "unread":
      return `${files("unchanged ")} could not be read in full: ${places}.`;
  }
}

/** The first few different places, and how many more there are. */
function listed(places: readonly string[]): string {
  const all = [...new Set(places)];
  const shown = all.slice(0, MOST_PLACES).join(", ");
  if (all.length <= MOST_PLACES) return shown;
  return `${shown} and ${count(all.length - MOST_PLACES)} more`;
}

/**
 * The `test/` and `tests/` folders of the files that count as tests only for being in one. A folder that may be a web
 * route, such as `app/test/`, comes first, because only the start of the list is shown.
 */
function testFoldersOf(files: readonly string[]): string[] {
  const inTestFolders = files.filter((file) => testSignOf(file) !== "name");
  const folders = new Set(inTestFolders.flatMap((file) => UP_TO_TEST_FOLDER.exec(file)?.[0] ?? []));
  const sorted = [...folders].sort(byCodeUnit);
  const mayBeRoute = (folder: string) => ROUTES_FOLDER.test(folder);
  return [...sorted.filter(mayBeRoute), ...sorted.filter((folder) => !mayBeRoute(folder))];
}

import { groupBy } from "../../collections.js";
import { count } from "../../project/files/printable.js";
import type { Entry } from "../entries.js";

const LONG_LIST = 20;
/** These hold an application itself. */
const MAIN_FOLDER = /(?:^|\/)(?:src|app|apps|packages|pages|routes|views|screens|components|lib|client|frontend|web)$/;

/** Where one folder gives most of a long list of fakes, how to say that it fakes on purpose. */
export function showcaseAdviceFor(entries: readonly Entry[]): string | undefined {
  const fakes = entries.filter(({ kind }) => kind === "placeholder" || kind === "stub");
  if (fakes.length < LONG_LIST) return undefined;
  const tallies = groupBy(
    fakes.flatMap(({ file }) => foldersOf(file)),
    (folder) => folder,
  );
  const withMost = [...tallies].filter(([, each]) => 2 * each.length > fakes.length);
  // Such folders lie inside one another, so the longest is the innermost.
  const [folder, own] = withMost.sort(([a], [b]) => b.length - a.length)[0] ?? [];
  if (folder === undefined || !own || MAIN_FOLDER.test(folder)) return undefined;
  const pattern = JSON.stringify(`${folder.replace(/[()[\]{}*?!]/g, "\\$&")}/**`);
  return (
    `${count(own.length)} of these are in ${folder}/. If that folder only shows what things look like, add this to your ESLint config: ` +
    `{ files: [${pattern}], settings: { stagean: { fakesOnPurpose: true } } }`
  );
}

function foldersOf(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
}

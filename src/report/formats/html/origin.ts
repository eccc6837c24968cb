import { dirname, resolve } from "node:path";
import { todayOr } from "../../../core/deadlines/due.js";
import { commitOf, unchangedIn } from "../../../project/git/checkout.js";
import { repositoryOf } from "../../../project/git/git.js";
import type { Report } from "../../report.js";

/** When a page was made, and from which commit. It may be read long after, and far from the checkout. */
export function originOf({ files }: Report): string {
  const madeOn = `Made on ${todayOr()}`;
  const paths = files.map(({ file }) => resolve(file));
  const top = repositoryOf(paths[0] === undefined ? process.cwd() : dirname(paths[0]));
  if (top === undefined) return madeOn;
  const commit = commitOf(top);
  if (commit === undefined) return madeOn;

  const fromCommit = `${madeOn} from commit ${commit.slice(0, 10)}`;
  const unchanged = unchangedIn(top);
  // A submodule's files are never in `unchanged`, so only those of the repository itself can count as edited.
  const isEdited = (path: string) => !unchanged?.has(path) && repositoryOf(dirname(path)) === top;
  return paths.some(isEdited) ? `${fromCommit}, with uncommitted changes` : fromCommit;
}

import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { foldersFrom } from "../../core/packages/package-json.js";
import { Failure } from "../../project/files/errors.js";
import { isFolder, isWithin, realPath } from "../../project/files/paths.js";
import { isSameRepository } from "../../project/git/checkout.js";
import { repositoryOf } from "../../project/git/git.js";
import type { AgentEvent } from "./events.js";
import { VENDORS } from "./vendors.js";

/** A place that an agent works in. The folder decides which files are read, and by which config. */
export interface Checkout {
  readonly folder: string;
  readonly top: string;
}

/** The checkouts that an event shows the agent in. The first is in the repository that the session began in. */
export function checkoutsOf({ folders, areRoots, project }: AgentEvent): [Checkout, ...Checkout[]] {
  const home = project === undefined ? undefined : checkoutAt(project);
  const entered = folders.flatMap((folder) => checkoutAt(folder) ?? []);
  // A workspace's roots are projects as they are. Any other folder is just where the agent has gone.
  const checkouts = areRoots ? entered : entered.map((each) => projectIn(each, home));
  // `home`, where the session began, is still watched while the agent looks into another repository. It is left out
  // if the agent is in any checkout of the same repository, such as a worktree, which then takes its place.
  if (home && !checkouts.some(({ top }) => isSameRepository(top, home.top))) checkouts.unshift(home);
  const [first, ...others] = checkouts;
  if (!first) throw new Failure(`${folders.join(", ")} is in no git repository`);
  return [first, ...others];
}

/** The folder at a path, and the top of its git checkout. Gives nothing if it is no folder, or is in no checkout. */
function checkoutAt(path: string): Checkout | undefined {
  const folder = realPath(path);
  if (!isFolder(folder)) return undefined;
  const top = repositoryOf(folder);
  return top === undefined ? undefined : { folder, top };
}

/**
 * The project's folder in the checkout that the agent has entered. It has the same place there as in `home`, where the
 * session began. Without a `home`, it is the folder with the agent's settings. Failing those, it is the top.
 */
function projectIn(entered: Checkout, home: Checkout | undefined): Checkout {
  const { top } = entered;
  const folder = home ? join(top, relative(home.top, home.folder)) : folderWithSettings(entered);
  if (folder === undefined || !isFolder(folder)) return { folder: top, top };
  return { folder, top };
}

/** The nearest folder of a checkout, from the agent's upwards, that has the settings of any agent. */
function folderWithSettings({ folder, top }: Checkout): string | undefined {
  const settingsFiles = Object.entries(VENDORS).map(([name, { file }]) => join(`.${name}`, file));
  const folders = [...foldersFrom(folder)].filter((each) => isWithin(top, each));
  return folders.find((each) => settingsFiles.some((file) => existsSync(join(each, file))));
}

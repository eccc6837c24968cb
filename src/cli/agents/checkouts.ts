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
  const [home] = project === undefined ? [] : checkoutAt(project);
  const found = folders.flatMap(checkoutAt).map((each) => (areRoots ? each : projectIn(each, home)));
  // An agent that has entered a worktree has left its project's folder. One that looks into another repository has not.
  const hasMoved = home && found.some(({ top }) => isSameRepository(top, home.top));
  const [first, ...others] = home && !hasMoved ? [home, ...found] : found;
  if (!first) throw new Failure(`${folders.join(", ")} is in no git repository`);
  return [first, ...others];
}

function checkoutAt(path: string): Checkout[] {
  const folder = realPath(path);
  const top = isFolder(folder) ? repositoryOf(folder) : undefined;
  return top === undefined ? [] : [{ folder, top }];
}

/** The project's folder in the checkout that the agent is in. Where the agent names none, its settings show it. */
function projectIn({ folder, top }: Checkout, home: Checkout | undefined): Checkout {
  const hasSettings = (each: string) =>
    Object.entries(VENDORS).some(([name, { file }]) => existsSync(join(each, `.${name}`, file)));
  const own = home
    ? join(top, relative(home.top, home.folder))
    : [...foldersFrom(folder)].find((each) => isWithin(top, each) && hasSettings(each));
  return { folder: own !== undefined && isFolder(own) ? own : top, top };
}

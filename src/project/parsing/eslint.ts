import { createRequire } from "node:module";
import type * as Eslint from "eslint";
import { once } from "../../collections.js";
import { causeOf, Failure, UsageError } from "../files/errors.js";
import { NEEDS_ESLINT } from "../../own-package.js";

export const NO_CONFIG_ADVICE = "Add --no-config to read the project as one without an ESLint config.";

/** The `eslint` package, loaded on first use. A project without a config need not have it, and does not wait for it. */
export const eslint = once(() => {
  let loaded: typeof Eslint;
  try {
    loaded = createRequire(import.meta.url)("eslint") as typeof Eslint;
  } catch (error) {
    const [cause] = causeOf(error).split("\n");
    throw new Failure(`ESLint is not installed (${cause})`);
  }
  const { version } = loaded.Linter;
  if (parseInt(version) < 9) throw new UsageError(`This is ESLint ${version}. ${NEEDS_ESLINT} ${NO_CONFIG_ADVICE}`);
  return loaded;
});

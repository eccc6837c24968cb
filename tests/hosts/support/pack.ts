import { join } from "node:path";
import { ROOT, scratch } from "../../support/project.js";
import { succeed } from "../../integration/support/run.js";

/** Packs the built package once for all tests. */
export default async function setup({ provide }) {
  const folder = scratch();
  const [{ filename }] = JSON.parse(
    await succeed(ROOT, ["npm", "pack", "--json", "--ignore-scripts", "--pack-destination", folder]),
  );
  provide("tarball", join(folder, filename));
}

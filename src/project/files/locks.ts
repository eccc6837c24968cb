export type Manager = "npm" | "pnpm" | "yarn" | "bun";

export const LOCK_FILES: readonly (readonly [Manager, string])[] = [
  ["pnpm", "pnpm-lock.yaml"],
  ["yarn", "yarn.lock"],
  ["npm", "package-lock.json"],
  ["npm", "npm-shrinkwrap.json"],
  ["bun", "bun.lock"],
  ["bun", "bun.lockb"],
];

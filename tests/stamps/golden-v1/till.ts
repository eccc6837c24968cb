// A plain header.

/**
 * @file
 * @Cleared `v1 kim@example.org 2026-12-20T02:36:03+00:00 sha256:7b2fbd71e727212dfbf3674eee028e5c4dbe8eeff16bd39a5655c8041bb9105e`
 */

/**
 * Takes money: naïve 😀
 * @Cleared `v1 kim@example.org 2026-12-20T02:36:03+00:00 sha256:da709a21c4b3d1de3f7788a631861840b98e133c72da5bbae42ad4df71eb5825`
 * @Tested `v1 lee 2026-12-20T02:36:04+00:00 sha256:da709a21c4b3d1de3f7788a631861840b98e133c72da5bbae42ad4df71eb5825`
 */
export class Till {
  total = 0; /* in cents */

  /** @Cleared `v1 kim@example.org 2026-12-20T02:36:03+00:00 sha256:13729046e0d35117738b6227961ee7865c9bc90c677f4366ad019edb14646299` */
  pay(sum: number): void;
  pay(sum: bigint): void;
  pay(sum: number | bigint) {
    /*
     * Two
     * lines.
     */
    console.log(`paid
      ${sum}`);
  }
}

export const limits = { /** @Cleared `v1 kim@example.org 2026-12-20T02:36:03+00:00 sha256:1bb76a99a6cb6e4a65163dc00d374c8450046ebd42e9ab1b0480e8f2e1a5c202` */ daily: 1 };

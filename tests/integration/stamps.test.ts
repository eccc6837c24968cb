import { createHash } from "node:crypto";
import { chmodSync, cpSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { create } from "tar";
import { beforeAll, describe, expect, test } from "vitest";
import { dedent } from "../support/lint.js";
import { ROOT, scratch, write } from "../support/project.js";
import { CLI, run, stagean, succeed } from "./support/run.js";

const TILL = dedent(`
  /** Takes money. */
  export class Till {
    pay() {
      return "é😀";
    }
    #count() {}
  }
  export const other = { pay() {} };
`);
const MANIFEST = { name: "till", version: "1.0.0", files: ["src"] };

const read = (...path) => readFileSync(join(...path), "utf8");
const withStamp = (project, ...args) =>
  succeed(project, [process.execPath, CLI, "stamp", "--as", "Cleared", "--by", "kim@example.org", ...args]);
const fails = (message, status = 1) => ({ status, output: expect.stringMatching(message) });
const passes = { status: 0, stdout: expect.stringMatching(/^Verified/) };
const recordsIn = (project) => readdirSync(join(project, ".stagean/stamps")).map((name) => `.stagean/stamps/${name}`);
const editRecord = (project, changes, [path] = recordsIn(project)) =>
  write(project, { [path]: { ...JSON.parse(read(project, path)), ...changes } });

describe("inline", () => {
  test("a stamp changes nothing else, holds beside others, and is replaced by its reviewer's next", async () => {
    const original = `\uFEFF${TILL.replaceAll("\n", "\r\n")}`;
    const project = scratch({ "package.json": MANIFEST, "Café é/till #1.ts": original });
    const file = "link.ts";
    symlinkSync("Café é/till #1.ts", join(project, file));
    chmodSync(join(project, file), 0o751);
    await succeed(project, ["git", "init"]);
    await succeed(project, ["git", "config", "user.email", "lee@example.org"]);

    await succeed(project, [process.execPath, CLI, "stamp", `${file}#Till.pay`, "--as", "Tested"]);
    const stamp =
      /^ {2}\/\*\* @Tested `v1 lee@example.org \d{4}-\d\d-\d\dT[\d:]{8}[+-]\d\d:\d\d sha256:[0-9a-f]{64}` \*\/\r\n/m;
    expect(read(project, file)).toMatch(stamp);
    expect(read(project, file).replace(stamp, "")).toBe(original);
    expect([lstatSync(join(project, file)).isSymbolicLink(), statSync(join(project, file)).mode & 0o777]).toEqual([
      true,
      0o751,
    ]);

    await withStamp(project, file, "Café é/till #1.ts#Till", `${file}#Till.#count`, `${file}#other.pay`);
    expect((await stagean(project, "verify", file, "--require", "Cleared")).stdout).toBe(
      "Verified: 1 file, 5 valid stamps, 0 problems\n",
    );

    write(project, { [file]: read(project, file).replace("#count() {}", "#count() { }") });
    const { status, stdout } = await stagean(project, "verify", file);
    expect([status, stdout.match(/stale: \S+/g)]).toEqual([1, ["stale: changed", "stale: Till", "stale: Till.#count"]]);
    await withStamp(project, file, `${file}#Till`, `${file}##count`);
    expect((await stagean(project, "verify", file)).stdout).toContain("5 valid stamps, 0 problems");
  });

  test("an element's stamp does not meet --require, and the list of what lacks a quality is whole", async () => {
    const project = scratch({
      "package.json": MANIFEST,
      ".gitignore": "dist",
      "dist/a.js": "",
      "src/a.ts": TILL,
      "src/b.ts": TILL,
    });
    await succeed(project, ["git", "init"]);
    await withStamp(project, "src/a.ts", "src/b.ts#Till");
    expect((await stagean(project, "verify", "--require", "Cleared,Tested")).stdout.split("\n")).toEqual([
      ".gitignore: missing: no valid Cleared or Tested stamp",
      "package.json: missing: no valid Cleared or Tested stamp",
      "src/a.ts: missing: no valid Tested stamp",
      "src/b.ts: missing: no valid Cleared or Tested stamp",
      "Failed: 4 problems (checked 4 files, with 2 valid stamps)",
      "",
    ]);
  });

  test("a project's own quality, on a source and on a file that ESLint does not lint", async () => {
    const config = 'export default [{ files: ["src/**/*.js"], settings: { stagean: { stamps: ["Audited"] } } }];';
    const project = scratch({
      "package.json": MANIFEST,
      "eslint.config.mjs": config,
      "src/a.js": TILL,
      "logo.png": Buffer.from([0x89, 0]),
    });
    await succeed(project, [process.execPath, CLI, "stamp", "src/a.js", "--as", "Audited,Tested", "--by", "kim"]);
    await succeed(project, [
      process.execPath,
      CLI,
      "stamp",
      "logo.png",
      "--as",
      "Audited",
      "--by",
      "kim",
      "--detached",
    ]);
    expect(await stagean(project, "verify", "src", "logo.png", "--require", "Audited")).toMatchObject(passes);
  });

  test.each([
    [["a.ts#pay"], 2, /several elements. Candidates: Till.pay:3, other.pay:8/],
    [["a.ts#refund"], 2, /no element. Candidates: Till, Till.pay, Till.#count, other, other.pay/],
    [["absent.ts#Till"], 2, /absent.ts: no such file/],
    [["package.json"], 2, /use --detached/],
    [["."], 2, /it is a folder/],
    [["a.ts#Till", "--detached"], 2, /covers a whole file/],
    [[join(ROOT, "LICENSE"), "--detached"], 2, /outside the project/],
    [["--key", "id"], 2, /--key needs --detached/],
    [["--as", "Tested"], 2, /--as is given twice/],
    [["broken.ts"], 1, /broken.ts: Parsing error/],
    [["latin.ts"], 1, /latin.ts: .*legacy code page/],
    [["utf16.ts"], 1, /utf16.ts: encoded as UTF-16/],
    [["--detached", "--key", "package.json"], 1, /ssh-keygen could not sign/],
  ])("stamp a.ts %j is refused, and writes nothing", async (args, status, message) => {
    const files = {
      "package.json": "{}",
      "a.ts": TILL,
      "broken.ts": "class {",
      "latin.ts": Buffer.from("// é", "latin1"),
      "utf16.ts": Buffer.from(TILL, "utf16le"),
    };
    const project = scratch(files);
    expect(await stagean(project, "stamp", "--as", "Cleared", "--by", "kim", "a.ts", ...args)).toMatchObject(
      fails(message, status),
    );
    expect(Object.fromEntries(readdirSync(project).map((name) => [name, readFileSync(join(project, name))]))).toEqual(
      Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])),
    );
  });

  test.each([
    [["--as", "Claered", "--by", "kim"], /Claered: not a quality/],
    [["--as", "Cleared", "--by", "Kim` */ run() /*"], /cannot be a reviewer/],
    [["--by", "kim"], /--as/],
  ])("stamp a.ts %j is wrong use", async (args, message) => {
    expect(await stagean(scratch({ "a.ts": TILL }), "stamp", "a.ts", ...args)).toMatchObject(fails(message, 2));
  });

  test("a stamped file that is saved as UTF-16 is refused by name", async () => {
    const project = scratch({ "package.json": MANIFEST, "a.ts": TILL });
    await withStamp(project, "a.ts");
    write(project, { "a.ts": Buffer.from(read(project, "a.ts"), "utf16le") });
    expect(await stagean(project, "verify")).toMatchObject(fails(/a.ts: error: encoded as UTF-16/));
  });
});

describe("detached", () => {
  const keys = scratch();
  const signers = join(keys, "allowed signers");
  const keyOf = (name) => join(keys, `${name}'s key`);
  beforeAll(async () => {
    for (const name of ["kim", "lee"]) {
      await succeed(keys, ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", keyOf(name)]);
    }
    write(keys, {
      "allowed signers": ["kim", "lee"].map((name) => `${name}@example.org ${read(`${keyOf(name)}.pub`)}`).join(""),
    });
  });

  async function signed(files = {}) {
    const project = scratch({ "package.json": MANIFEST, "src/$(a) é.js": TILL, ...files });
    await withStamp(project, "src/$(a) é.js", ...Object.keys(files), "--detached", "--key", keyOf("kim"));
    return project;
  }
  const verify = (project, ...args) =>
    stagean(project, "verify", "--require", "Cleared", "--signers", signers, ...args);

  test("what ships is what was reviewed", async () => {
    const manifest = {
      ...MANIFEST,
      scripts: { prepack: "node -e \"process.env.SPOIL && fs.appendFileSync('src/logo.bin', 'x')\"" },
    };
    const reviewed = await signed({ "package.json": manifest, "src/logo.bin": Buffer.from([0, 13, 10]) });
    const packedAfter = async (change, env) => {
      const project = scratch();
      cpSync(reviewed, project, { recursive: true });
      await change(project);
      await succeed(project, ["npm", "pack"], env);
      return verify(project, "--packed", "till-1.0.0.tgz");
    };
    const source = (text) => (project) => write(project, { "src/$(a) é.js": text });

    expect(await packedAfter(() => {})).toMatchObject({
      status: 0,
      stdout: "Verified: 3 files, 3 valid stamps, 0 problems\n",
    });
    expect(await packedAfter(source(TILL.replaceAll("\n", "\r\n")))).toMatchObject(passes);
    expect(await packedAfter(source(TILL.replace("money.", "money!")))).toMatchObject(fails(/é.js: stale/));
    expect(await packedAfter((project) => write(project, { "src/new.js": "" }))).toMatchObject(
      fails(/src\/new.js: missing/),
    );
    expect(await packedAfter(() => {}, { SPOIL: "1" })).toMatchObject(fails(/logo.bin: stale/));
    expect(await packedAfter((project) => write(project, { "src/logo.bin": Buffer.from([0, 10]) }))).toMatchObject(
      fails(/logo.bin: stale/),
    );
    const restamp = (project) => withStamp(project, "src/logo.bin", "--detached", "--key", keyOf("lee"));
    expect(await packedAfter(restamp)).toMatchObject(
      fails(/logo.bin: badly signed: .*do not list for kim@example.org/),
    );
  });

  test("a package may ship its own records, and nothing else among them", async () => {
    const project = await signed({ "package.json": { name: "till", version: "1.0.0" } });
    const pack = async () => join(keys, (await succeed(project, ["npm", "pack", "--pack-destination", keys])).trim());
    expect(await verify(project, "--packed", await pack())).toMatchObject(passes);
    write(project, { ".stagean/notes.txt": "secret" });
    expect(await stagean(project, "verify", "--packed", await pack())).toMatchObject(fails(/notes.txt: missing/));
  });

  test("inline stamps that a compiler copied into a signed file do not fail it", async () => {
    const copied = `/** @Cleared \`v1 kim 2027-01-05T09:30:00Z sha256:${"0".repeat(64)}\` */\nexport {};`;
    const project = await signed({ "package.json": MANIFEST, "src/built.js": copied });
    await succeed(project, ["npm", "pack"]);
    expect(await verify(project, "--packed", "till-1.0.0.tgz")).toMatchObject(passes);
    expect(await verify(project, "src")).toMatchObject(fails(/built.js:1: stale/));
  });

  test.each([
    [
      "another file",
      { path: "src/twin.js" },
      /twin.js: badly signed: Cleared: its signature was not made for this record/,
    ],
    ["another quality", { quality: "Tested" }, /badly signed/],
    ["another reviewer", { reviewer: "lee@example.org" }, /badly signed/],
    ["another time", { time: "2020-01-01T00:00:00Z" }, /badly signed/],
    ["another digest", { sha256: "0".repeat(64) }, /badly signed/],
    ["a path above the project", { path: "../a.js" }, /corrupt record: its path ..\/a.js leaves the project/],
    ["an absolute path", { path: signers }, /leaves the project/],
    ["a link out of the project", { path: "out/allowed signers" }, /leaves the project/],
    ["an unknown field", { note: "secret" }, /corrupt record: its field "note"/],
    ["a later format", { version: 2 }, /needs a newer/],
  ])("a record edited to %s fails, with or without --signers", async (_, changes, message) => {
    const project = write(await signed(), { "src/twin.js": TILL });
    symlinkSync(keys, join(project, "out"));
    editRecord(project, changes);
    expect(await verify(project, "src")).toMatchObject(fails(message));
    expect(await stagean(project, "verify", "src")).toMatchObject(fails(message));
  });

  test.each([
    ['valid-before="20200101"', /has expired/],
    ['valid-after="29990101"', /not yet valid/],
    ['namespaces="git"', /not permitted for use in signature namespace/],
    ["nonsense", /signers:1: /],
  ])("a signers line with %s is refused for ssh-keygen's reason", async (option, message) => {
    const project = write(await signed(), { signers: `kim@example.org ${option} ${read(`${keyOf("kim")}.pub`)}` });
    expect(await stagean(project, "verify", "src", "--signers", "signers")).toMatchObject(fails(message));
  });

  test("an unsigned stamp warns when it replaces a signed one", async () => {
    const project = await signed();
    const again = () =>
      stagean(project, "stamp", "src/$(a) é.js", "--as", "Cleared", "--by", "kim@example.org", "--detached");
    expect([(await again()).stderr, (await again()).stderr]).toEqual([
      expect.stringContaining("replaces a signed one"),
      "",
    ]);
  });

  test("fails closed", async () => {
    const project = await signed();
    expect(await verify(project, "src")).toMatchObject(passes);
    expect(await run(project, [process.execPath, CLI, "verify"], { PATH: keys })).toMatchObject(
      fails(/ssh-keygen cannot be run/),
    );
    expect(await stagean(project, "verify", "--signers", "package.json")).toMatchObject(fails(/badly signed/));
    expect(await stagean(project, "verify", "--signers", "absent")).toMatchObject(fails(/absent: no such file/, 2));
    expect(await stagean(project, "verify", "--require", "Claered")).toMatchObject(fails(/Claered: not a quality/, 2));
    expect(await stagean(project, "verify", "package.json")).toMatchObject(fails(/no stamps to check/));
    expect(await stagean(scratch(), "verify", "--require", "Cleared")).toMatchObject(fails(/no files to check/));

    editRecord(project, { signature: undefined });
    expect(await stagean(project, "verify")).toMatchObject(passes);
    expect(await stagean(project, "verify", "--signers", signers)).toMatchObject(fails(/missing: no signed stamp/));
    rmSync(join(project, "src"), { recursive: true });
    expect(await stagean(project, "verify")).toMatchObject(fails(/no such file or folder; stamped in .stagean/));
    write(project, { [recordsIn(project)[0]]: "<<<<<<< HEAD" });
    expect(await stagean(project, "verify")).toMatchObject(fails(/corrupt record: not valid JSON/));
  });

  test("a tarball that is not whole, or holds more than plain files, fails", async () => {
    const project = write(await signed(), { "package/a.js": TILL.repeat(99) });
    symlinkSync("a.js", join(project, "package/link.js"));
    const pack = (file, paths, options) =>
      create({ sync: true, gzip: true, cwd: project, file: join(project, file), ...options }, paths);
    pack("link.tgz", ["package"]);
    pack("twice.tgz", ["package/a.js", "package/a.js"]);
    pack("above.tgz", ["package/a.js"], { prefix: "package/..", preservePaths: true });
    write(project, { "cut.tgz": readFileSync(join(project, "twice.tgz")).subarray(0, 100), "empty.tgz": "" });
    const expected = {
      "link.tgz": /not a regular file/,
      "twice.tgz": /twice/,
      "above.tgz": /not a plain path/,
      "cut.tgz": /not a whole tarball/,
      "empty.tgz": /not a whole tarball/,
      "package.json": /not a whole tarball/,
    };
    for (const [file, message] of Object.entries(expected)) {
      expect(await verify(project, "--packed", file)).toMatchObject(fails(message));
    }
  });

  test("a record holds the file's plain SHA-256, and is found from a folder below the root", async () => {
    const project = await signed();
    const [path] = recordsIn(project);
    expect(JSON.parse(read(project, path))).toMatchObject({
      version: 1,
      path: "src/$(a) é.js",
      mode: "text",
      sha256: createHash("sha256").update(TILL).digest("hex"),
    });
    expect(await verify(join(project, "src"))).toMatchObject(passes);
  });
});

test("stamps of format version 1 still verify", async () => {
  const project = scratch();
  cpSync(join(ROOT, "tests/stamps/golden-v1"), project, { recursive: true });
  expect((await stagean(project, "verify", "till.ts", "--require", "Cleared")).stdout).toBe(
    "Verified: 1 file, 5 valid stamps, 0 problems\n",
  );
  expect(
    (await stagean(project, "verify", "notes.txt", "logo.bin", "--require", "Cleared", "--signers", "allowed_signers"))
      .stdout,
  ).toBe("Verified: 2 files, 2 valid stamps, 0 problems\n");
  const names = recordsIn(project);
  await withStamp(project, "notes.txt", "logo.bin", "--detached");
  expect(recordsIn(project)).toEqual(names);
});

import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../project/files/errors.js";
import { correctionOf } from "./typos.js";

/** The value that each type of flag gives. A flag of "strings" can be repeated. */
type ValueTypes = { string: string; strings: string[]; boolean: true };
type Flags = Readonly<Record<string, keyof ValueTypes>>;
type Values<Given extends Flags> = { readonly [Name in keyof Given]?: ValueTypes[Given[Name]] };

/** One flag on the command line, as `parseArgs` gives it. */
interface FlagToken {
  readonly index: number;
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  /** Whether the value follows `=`. */
  readonly inlineValue?: boolean;
}

/** Runs a command on its arguments and gives its exit code. */
export type Command = (args: string[]) => Promise<number>;

/** A command that prints its help for `--help`, and checks its flags before it runs. */
export function defineCommand<const Given extends Flags>(command: {
  readonly help: string;
  readonly flags: Given;
  /** The one-letter forms, by flag. */
  readonly short?: { readonly [Name in keyof Given]?: string };
  readonly run: (values: Values<Given>, positionals: string[]) => Promise<number>;
}): Command {
  return async (args) => {
    const options = parserOptionsFor(command.flags, command.short);
    // Not strict, so that each mistake gets one line in our own words.
    const { tokens, values, positionals } = parseArgs({ args, options, strict: false, tokens: true });
    if (values.help || values.h) {
      process.stdout.write(command.help);
      return 0;
    }
    const flagTokens = tokens.filter((token) => token.kind === "option");
    checkFlags(flagTokens, command.flags, args);
    return command.run(values as Values<Given>, positionals);
  };
}

function parserOptionsFor(flags: Flags, shortForms: Partial<Record<string, string>> = {}): ParseArgsConfig["options"] {
  const options: ParseArgsConfig["options"] = {};
  for (const [name, type] of Object.entries(flags)) {
    options[name] = { type: type === "boolean" ? "boolean" : "string", multiple: type === "strings" };
    const short = shortForms[name];
    if (short !== undefined) options[name].short = short;
  }
  return options;
}

/** Throws at the first flag that is unknown, repeated, or has the wrong kind of value. */
function checkFlags(tokens: readonly FlagToken[], flags: Flags, args: readonly string[]): void {
  const seen = new Set<string>();
  for (const token of tokens) {
    const { name, rawName } = token;
    // `parseArgs` splits `-since` into `-s`, `-i` and so on, so the message takes the whole argument.
    if (!Object.hasOwn(flags, name)) throw unknownFlagError(args[token.index] ?? rawName, flags);

    const type = flags[name];
    if (type === "boolean" && token.value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (type !== "boolean" && lacksValue(token)) throw new UsageError(`${rawName} needs a value.`);
    const mayRepeat = type === "strings";
    // In `--fail-on todo --fail-on Stub`, letting the last one win would quietly drop `todo`.
    if (seen.has(name) && !mayRepeat) throw new UsageError(`${rawName} is given twice.`);
    seen.add(name);
  }
}

function unknownFlagError(argument: string, flags: Flags): UsageError {
  // The flag as it was typed, without any `=value`.
  const typed = argument.replace(/=.*/s, "");
  const knownFlags = [...Object.keys(flags), "help"].map((name) => `--${name}`);
  return new UsageError(`Unknown flag ${typed}. ${correctionOf(typed, knownFlags)}`);
}

/** Whether a flag that needs a value has none. */
function lacksValue({ value, inlineValue }: FlagToken): boolean {
  if (!value) return true;
  // After `=`, anything is a value, as in `--allow=--x`.
  if (inlineValue) return false;
  // `parseArgs` takes the next flag for the value, as in `--since --staged` or `--since -h`.
  return value.startsWith("--") || /^-[a-z]$/.test(value);
}

/** Splits a flag's value at its commas. */
export function listIn(flag: string, value: string): string[] {
  const items = value.split(",").map((item) => item.trim());
  if (items.includes("")) throw new UsageError(`${flag} ${value}: the list has an empty entry.`);
  return [...new Set(items)];
}

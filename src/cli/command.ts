import { parseArgs } from "node:util";
import { UsageError } from "../project/files/errors.js";

/** A flag of "strings" can be repeated. */
type Flags = Readonly<Record<string, keyof Types>>;
type Types = { string: string; strings: string[]; boolean: true };
type Values<Given extends Flags> = { readonly [Name in keyof Given]?: Types[Given[Name]] };

/** Runs a command on its arguments and gives its exit code. */
export type Command = (args: string[]) => Promise<number>;

export function defineCommand<const Given extends Flags>(command: {
  readonly help: string;
  readonly flags: Given;
  /** The one-letter forms, by flag. */
  readonly short?: { readonly [Name in keyof Given]?: string };
  readonly run: (values: Values<Given>, positionals: string[]) => Promise<number>;
}): Command {
  return async (args) => {
    const options = Object.fromEntries(
      Object.entries(command.flags).map(([name, type]) => {
        const short = command.short?.[name];
        return [
          name,
          { type: type === "boolean" ? type : "string", multiple: type === "strings", ...(short && { short }) },
        ] as const;
      }),
    );
    // Not strict, so that each mistake gets one line in our own words.
    const { tokens, values, positionals } = parseArgs({ args, options, strict: false, tokens: true });
    if (values.help || values.h) {
      process.stdout.write(command.help);
      return 0;
    }
    const seen = new Set<string>();
    for (const { name, rawName, value, inlineValue } of tokens.filter((token) => token.kind === "option")) {
      const type = Object.hasOwn(command.flags, name) ? command.flags[name] : undefined;
      if (!type) throw new UsageError(`Unknown flag ${rawName}. See --help.`);
      if (type === "boolean" && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      if (type !== "boolean" && (!value || (!inlineValue && /^-(?:-|[a-z]$)/.test(value)))) {
        throw new UsageError(`${rawName} needs a value.`);
      }
      // Letting the last one win would quietly drop a requirement.
      if (seen.has(name) && type !== "strings") throw new UsageError(`${rawName} is given twice.`);
      seen.add(name);
    }
    return command.run(values as Values<Given>, positionals);
  };
}

/** Splits a flag's value at its commas. */
export function listIn(flag: string, value: string): string[] {
  const items = value.split(",").map((item) => item.trim());
  if (items.includes("")) throw new UsageError(`${flag} ${value}: the list has an empty entry.`);
  return [...new Set(items)];
}

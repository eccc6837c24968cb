import type ts from "typescript";

/** What an object literal or a JSX element's attributes are known to hold. */
export interface Filling {
  /** Each key that is written, with its value's type where that can be asked for. */
  readonly keys: ReadonlyMap<string, () => ts.Type | undefined>;
  /** Whether a spread, a computed key or children may supply more. */
  readonly isOpen: boolean;
}

// Spelt out, as importing TypeScript would slow every lint. The type makes the compiler check the value.
const OPTIONAL: ts.SymbolFlags.Optional = 16777216;

/** The members of a union that a literal can be meant as. TypeScript knows, but its API does not tell. */
export function optionsFor(
  { keys, isOpen }: Filling,
  all: readonly ts.Type[],
  checker: ts.TypeChecker,
): readonly ts.Type[] {
  const isTag = (type: ts.Type) => type.isLiteral() || /^(?:true|false)$/.test(checker.typeToString(type));
  const fitsTags = (option: ts.Type) =>
    [...keys].every(([name, typeOf]) => {
      const property = option.getProperty(name);
      const given = typeOf();
      return (
        !property || !given || !isTag(given) || checker.isTypeAssignableTo(given, checker.getTypeOfSymbol(property))
      );
    });
  const hasKeys = (option: ts.Type) => [...keys.keys()].every((name) => option.getProperty(name));
  const isFilled = (option: ts.Type) =>
    isOpen || option.getProperties().every(({ flags, name }) => flags & OPTIONAL || keys.has(name));

  return [fitsTags, isFilled, hasKeys].reduce((options, fits) => {
    const left = options.length > 1 ? options.filter(fits) : options;
    return left.length > 0 ? left : options;
  }, all);
}

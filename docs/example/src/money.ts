/** An amount in the smallest unit of its currency. */
export interface Money {
  cents: number;
  currency: string;
}

/** Adds amounts of one currency. */
export function add(a: Money, b: Money): Money {
  if (a.currency !== b.currency) {
    throw new RangeError(`Cannot add ${b.currency} to ${a.currency}.`);
  }
  return { cents: a.cents + b.cents, currency: a.currency };
}

/**
 * Prints an amount for people.
 * @CompleteCode Just add currencies without cents.
 */
export function format({ cents, currency }: Money): string {
  return new Intl.NumberFormat("en", { style: "currency", currency }).format(cents / 100);
}

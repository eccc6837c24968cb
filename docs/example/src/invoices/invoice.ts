import { add, type Money } from "../money.js";

/** One row of an invoice. */
export interface Line {
  // TODO: Add a quantity.
  description: string;
  price: Money;
}

/** A request for payment. */
export interface Invoice {
  number: string;
  customer: string;
  lines: [Line, ...Line[]];
  /**
   * How often the invoice is issued again.
   * @beta
   */
  repeats?: "monthly" | "yearly";
}

/**
 * The sum of an invoice's lines.
 * @CompleteCode
 */
export function totalOf({ lines }: Invoice): Money {
  return lines.map(({ price }) => price).reduce(add);
}

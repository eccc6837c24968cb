import type { Invoice } from "../invoices/invoice.js";

/**
 * One row for each line of each invoice.
 * @DraftApi Should return a stream instead of a `string`.
 * @DraftDocs List the columns.
 * @DraftCode
 */
export function toCsv(invoices: Invoice[]): string {
  const rows = invoices.flatMap(({ number, lines }) => lines.map(({ price }) => [number, price.cents, price.currency]));
  // TODO: Quote fields that hold a comma.
  return rows.map((row) => row.join(",")).join("\n");
}

/**
 * @StubCode Choose a PDF library first.
 * @NoDocs
 * @DraftTest Compare with a golden file.
 */
export function toPdf(invoice: Invoice): Uint8Array {
  return new Uint8Array();
}

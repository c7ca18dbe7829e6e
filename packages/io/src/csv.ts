import Papa from "papaparse";

/** One line of CSV. Text that a spreadsheet would run as a formula is escaped. */
export function csvLine(cells: readonly (string | number)[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: true })}\n`;
}

import type { Workspace } from "../compute/workspace.ts";

/**
 * Stores for each row a list of (column, detail) pairs, which is how kernels learn of the few
 * points near a coast. Returns the address of the list.
 */
export function storeRowList(
  workspace: Workspace,
  rows: number,
  fill: (j: number, add: (column: number, detail: number) => void) => void,
): number {
  const items: number[] = [];
  const starts = [0];
  for (let j = 0; j < rows; j++) {
    fill(j, (column, detail) => items.push(column, detail));
    starts.push(items.length);
  }
  const { address } = workspace.integers(items);
  return workspace.integers(starts.map((start) => address + 4 * start)).address;
}

/** Stores for each row the runs [column, detail) of the points that are members of a set. */
export function storeRuns(
  workspace: Workspace,
  columns: number,
  rows: number,
  isMember: (i: number, j: number) => boolean,
): number {
  return storeRowList(workspace, rows, (j, add) => {
    for (let i = 0; i < columns; i++) {
      const start = i;
      while (i < columns && isMember(i, j)) i++;
      if (i > start) add(start, i);
    }
  });
}

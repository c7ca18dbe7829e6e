import { gaussRule } from "@rossby/core/internal";

/** Nodes on [0, 1], rising, with weights that sum to one. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** A Gauss rule on each panel between some rising edges. */
export function panelRule(edges: readonly number[], count: number): Rule {
  const { nodes, weights } = gaussRule(count);
  const panels = edges.slice(1).map((top, n) => ({ bottom: edges[n], half: (top - edges[n]) / 2 }));
  return {
    nodes: panels.flatMap(({ bottom, half }) => nodes.map((x) => bottom + half * (x + 1))),
    weights: panels.flatMap(({ half }) => weights.map((weight) => half * weight)),
  };
}

/** Chebyshev's points on [0, 1], both ends included, rising. */
export const lobattoPoints = (count: number): number[] =>
  Array.from({ length: count }, (_, n) => Math.sin((Math.PI * n) / (2 * (count - 1))) ** 2);

/** For a polynomial of some degree times a profile, which is smooth between its levels. */
export function profileRule(degree: number, levels: readonly number[]): Rule {
  const edges = [...new Set([...lobattoPoints(Math.ceil(degree / 4) + 24), ...levels])];
  return panelRule(
    edges.sort((a, b) => a - b),
    levels.length > 8 * degree ? 4 : 12,
  );
}

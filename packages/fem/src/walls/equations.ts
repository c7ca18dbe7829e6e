// What conditions on walls say about the unknowns of each point and edge.
import { InputError, requireKnownOptions } from "@rossby/core";
import { edgeNormal } from "@rossby/mesh";
import {
  applyTo,
  DERIVATIVES,
  OPERATORS,
  type Operator,
  orderOf,
  type Smooth,
} from "../derivatives.ts";
import { type Selection, selectEdges } from "../forms/patches.ts";
import type { Functional, Space } from "../space.ts";
import { Curve, type Frame } from "./curve.ts";

/** What is prescribed on some of the boundary's edges. */
export interface WallCondition {
  /** The edges. Default: the whole boundary. */
  on?: Selection | undefined;
  /** u = value */
  value?: Smooth | undefined;
  /** ∂u/∂n = slope, along the outward normal. */
  slope?: Smooth | undefined;
  /** Both u and ∂u/∂n are those of this function. */
  clamped?: Smooth | undefined;
  /** Adds one unknown constant to u on all these edges, as on an island or a conductor. */
  floating?: boolean | undefined;
}

/** Σ weights[k] · (unknown k of its group) = right + lift · (the group's constant) */
export interface Equation {
  weights: number[];
  right: number;
  lift: number;
}

/** Equations in the unknowns of one point, edge or cell. */
export interface Group {
  unknowns: number[];
  equations: Equation[];
  /** The unknowns that they may be solved for. The others may belong to earlier groups. */
  own: number[];
  /** The condition that gives their value. */
  giver?: WallCondition | undefined;
}

/** An operator on u, which equals the operator `given` on some `data`. */
interface Demand {
  operator: Operator;
  data: Smooth;
  given: Operator;
}

/** A condition holds all along the wall, so its derivatives by arc length hold too: d/ds t = −κ n, d/ds n = κ t. */
function demandsOf(
  { value, slope, clamped }: WallCondition,
  { nx, ny, curvature }: Frame,
): Demand[] {
  const [itself, dn, dt] = [OPERATORS.value(), OPERATORS.dn(nx, ny), OPERATORS.dt(nx, ny)];
  const dss = OPERATORS.dtt(nx, ny).map((weight, k) => weight - curvature * dn[k]);
  const dns = OPERATORS.dnt(nx, ny).map((weight, k) => weight + curvature * dt[k]);
  const demands = (data: Smooth | undefined, operators: Operator[], given = operators) =>
    data === undefined ? [] : operators.map((operator, k) => ({ operator, data, given: given[k] }));
  return [
    ...demands(value, [itself, dt, dss]),
    ...demands(slope, [dn, dns], [itself, dt]),
    ...demands(clamped, [itself, dt, dss, dn, dns]),
  ];
}

function checkCondition({ element }: Space, condition: WallCondition): void {
  requireKnownOptions(condition, ["on", "value", "slope", "clamped", "floating"]);
  const { value, slope, clamped, floating } = condition;
  if ((clamped === undefined) === (value === undefined && slope === undefined))
    throw new InputError("A wall needs a value, a slope or both, or else to be clamped.");
  for (const [key, data] of Object.entries({ value, slope, clamped })) {
    if (!["undefined", "number", "function"].includes(typeof data))
      throw new InputError(`must be a number or a function, not ${data}.`, { key: [key] });
  }
  if (floating && (value ?? clamped) === undefined)
    throw new InputError("needs a value to which the constant is added.", { key: ["floating"] });
  const hasSlopes = element.vertex.includes("dx") || element.edge.some(({ take }) => take === "dn");
  if ((slope ?? clamped) !== undefined && !hasSlopes)
    throw new InputError(`The ${element.name} element has no slopes among its unknowns to fix.`, {
      hint: "Impose them by a form on the edges.",
    });
}

/** Collects the equations that conditions give. */
export class WallEquations {
  private readonly byUnknown = new Map<number, Group>();
  private readonly byCell = new Map<number, Group>();
  private readonly curve: Curve;

  constructor(
    private readonly space: Space,
    cornerAngle: number,
  ) {
    this.curve = new Curve(space.mesh, cornerAngle);
  }

  get groups(): Group[] {
    return [...this.byUnknown.values(), ...this.byCell.values()];
  }

  impose(condition: WallCondition): void {
    const { mesh, element } = this.space;
    checkCondition(this.space, condition);
    for (const edge of selectEdges(mesh, condition.on ?? "boundary")) {
      if (element.vertex.length > 0)
        for (const end of [0, 1]) this.imposeAtEnd(condition, edge, end);
      for (let k = 0; k < element.edge.length; k++) this.imposeAlong(condition, edge, k);
    }
  }

  /** Imposes the demands that need no derivative but those among the point's unknowns. */
  private imposeAtEnd(condition: WallCondition, edge: number, end: number): void {
    const { mesh, element } = this.space;
    const unknowns = this.space.pointUnknowns(mesh.edges[2 * edge + end]);
    const group = groupIn(this.byUnknown, unknowns[0], unknowns);
    const place = this.space.functionalOf(unknowns[0]);
    for (const demand of demandsOf(condition, this.curve.frameAt(edge, end))) {
      const { operator } = demand;
      if (DERIVATIVES.some((name, k) => operator[k] !== 0 && !element.vertex.includes(name)))
        continue;
      const weights = element.vertex.map((name) => operator[DERIVATIVES.indexOf(name)]);
      addEquation(group, weights, condition, demand, place);
    }
  }

  /** Fixes an edge's unknown k. Where the curve leaves the edge, a value is imposed on the curve instead. */
  private imposeAlong(condition: WallCondition, edge: number, k: number): void {
    const { space } = this;
    const { at, take } = space.element.edge[k];
    const unknown = space.edgeUnknowns(edge)[k];
    const place = space.functionalOf(unknown);
    const [nx, ny] = edgeNormal(space.mesh, edge);
    const demand = demandsOf(condition, { nx, ny, curvature: 0 }).find(({ operator }) =>
      operator.every((weight, n) => weight === place.operator[n]),
    );
    if (!demand) return;
    const bulge = take === "value" ? this.curve.bulgeAt(edge, at) : 0;
    if (bulge === 0) {
      addEquation(groupIn(this.byUnknown, unknown, [unknown]), [1], condition, demand, place);
      return;
    }
    const cell = space.mesh.edgeCells[2 * edge];
    const group = groupIn(this.byCell, cell, space.cellUnknowns(cell), []);
    if (group.own.includes(unknown)) return;
    group.own.push(unknown);
    const [x, y, result] = [place.x + bulge * nx, place.y + bulge * ny, new Float64Array(1)];
    const weights = group.unknowns.map((one) => {
      const local = group.unknowns.map((other) => Number(other === one));
      space.shapes.evaluate({ cell, x: [x], y: [y] }, place.operator, local, result);
      return result[0];
    });
    addEquation(group, weights, condition, demand, { ...place, x, y });
  }
}

function groupIn(
  groups: Map<number, Group>,
  key: number,
  unknowns: number[],
  own = unknowns,
): Group {
  const group = groups.get(key) ?? { unknowns, own, equations: [] };
  groups.set(key, group);
  return group;
}

function addEquation(
  group: Group,
  weights: number[],
  condition: WallCondition,
  { operator, data, given }: Demand,
  { x, y, size }: Functional,
): void {
  const lift = Number(orderOf(operator) === 0);
  if (lift) {
    group.giver ??= condition;
    if (group.giver !== condition && (group.giver.floating || condition.floating))
      throw new InputError(`A floating wall meets another wall with a value at (${x}, ${y}).`);
  }
  group.equations.push({ weights, right: applyTo(data, given, x, y, size), lift });
}

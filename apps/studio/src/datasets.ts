// Output that is never written: a fields.nc in memory, which the report's views can read.
import type { Dataset, DatasetVariable, FilePlan } from "@rossby/io";
import type { Values } from "./protocol.ts";

const product = (factors: readonly number[]) => factors.reduce((all, each) => all * each, 1);

/** A box of indices out of a flat array. What the array lacks is zero. */
function boxOf(
  values: ArrayLike<number>,
  shape: readonly number[],
  start: readonly number[],
  count: readonly number[],
): Float64Array {
  const box = new Float64Array(product(count));
  const length = count.at(-1) ?? 1;
  for (let at = 0; at < box.length && values.length > 0; at += length) {
    let [first, stride, rest] = [0, 1, at];
    for (let dim = shape.length - 1; dim >= 0; dim--) {
      first += (start[dim] + (rest % count[dim])) * stride;
      rest = Math.floor(rest / count[dim]);
      stride *= shape[dim];
    }
    for (let n = 0; n < length; n++) box[at + n] = values[first + n];
  }
  return box;
}

/** The file of a plan. Variables in time are looked up in `values` whenever they are read. */
export function datasetOf(plan: FilePlan, values: Values = {}, records = 1): Dataset {
  const variables = plan.variables.map(({ name, type, dims, attributes = {}, values: fixed }) => {
    const shape = dims.map((dim) => plan.dimensions[dim] || records);
    const read: DatasetVariable["read"] = (start = shape.map(() => 0), count = shape) =>
      boxOf(fixed ?? (Object.hasOwn(values, name) ? values[name] : []), shape, start, count);
    return [name, { name, type, dims, shape, attributes, read }] as const;
  });
  return { label: "the run", attributes: plan.attributes, variables: new Map(variables) };
}

/** A dataset with only some of its variables. */
export const withOnly = (dataset: Dataset, keeps: (variable: DatasetVariable) => boolean) => ({
  ...dataset,
  variables: new Map([...dataset.variables].filter(([, variable]) => keeps(variable))),
});

/** A dataset in which a dimension has only one of its indices. */
export function narrowed(dataset: Dataset, dim: string, index: number): Dataset {
  const narrow = (variable: DatasetVariable): DatasetVariable => {
    const at = variable.dims.indexOf(dim);
    if (at < 0) return variable;
    const shape = variable.shape.with(at, 1);
    const read: DatasetVariable["read"] = (start = shape.map(() => 0), count = shape) =>
      variable.read(start.with(at, index), count);
    return { ...variable, shape, read };
  };
  const variables = [...dataset.variables].map(([name, each]) => [name, narrow(each)] as const);
  return { ...dataset, variables: new Map(variables) };
}

// What files that are made from runs take over from a run's fields.nc.
import type { Dataset, FilePlan, VariablePlan } from "@rossby/io";

/** What never changes in a run: its coordinates, its mesh and its coast. */
export function constantsOf(
  dataset: Dataset,
  except: readonly string[] = [],
): Omit<FilePlan, "attributes"> {
  const variables = [...dataset.variables.values()];
  const sizes = variables.flatMap(({ dims, shape }) =>
    dims.map((dim, n) => [dim, shape[n]] as const),
  );
  return {
    dimensions: Object.fromEntries(sizes.filter(([dim]) => dim !== "time")),
    variables: variables
      .filter(({ name, dims }) => dims[0] !== "time" && !except.includes(name))
      .map(
        (each) =>
          ({
            name: each.name,
            type: each.type,
            dims: each.dims,
            attributes: each.attributes,
            values: each.read(),
          }) as VariablePlan,
      ),
  };
}

/** Text that is the same for two files whose coordinates along some dimensions are. */
export function gridDigestOf({ variables }: Dataset, dims: readonly string[]): string {
  const names = new Set(dims.flatMap((dim) => (dim === "node" ? ["node_x", "node_y"] : dim)));
  return [...names]
    .map((name) => Float32Array.from(variables.get(name)?.read() ?? []).join())
    .join(";");
}

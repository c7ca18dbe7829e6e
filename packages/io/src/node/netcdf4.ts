import { InputError } from "@rossby/core";
import * as hdf5 from "h5wasm/node";
import { requireKnownFormat } from "../format-version.ts";
import {
  type Attributes,
  type Dataset,
  type DatasetVariable,
  type DataType,
  product,
  requireReadable,
} from "../netcdf/dataset.ts";

/** The links between variables and dimensions, which are not attributes in NetCDF. */
const BOOKKEEPING = new Set(["DIMENSION_LIST", "REFERENCE_LIST", "CLASS"]);
const [INTEGER, FLOAT] = [0, 1];

function attributesOf(entity: hdf5.Dataset | hdf5.Group): Attributes {
  const entries = Object.entries(entity.attrs).filter(([name]) => !BOOKKEEPING.has(name));
  return Object.fromEntries(
    entries.map(([name, { value }]) => {
      const items =
        typeof value === "object" && value !== null
          ? Array.from(value as ArrayLike<unknown>)
          : [value ?? ""];
      return [name, typeof items[0] === "string" ? items.join(" ") : items.map(Number)];
    }),
  );
}

function* datasetsIn(group: hdf5.Group): Generator<hdf5.Dataset> {
  for (const key of group.keys()) {
    const entity = group.get(key);
    if (entity instanceof hdf5.Group) yield* datasetsIn(entity);
    else if (entity instanceof hdf5.Dataset && [INTEGER, FLOAT].includes(entity.metadata.type))
      yield entity;
  }
}

/** Opens a NetCDF-4 file. A variable in a group is named by its path, such as `forcing/taux`. */
export async function readNetcdf4(path: string, label: string): Promise<Dataset> {
  const library = await hdf5.ready;
  library.activate_throwing_error_handler();

  function withFile<T>(action: (file: hdf5.File) => T): T {
    let file: hdf5.File | undefined;
    try {
      file = new hdf5.File(path, "r");
      return action(file);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const reason =
        String((error as Error).message)
          .match(/(?<=\(\): ).*/g)
          ?.at(-1) ?? (error as Error).message;
      throw new InputError(`${label} cannot be read as NetCDF-4: ${reason}.`);
    } finally {
      file?.close();
    }
  }

  function variableOf(dataset: hdf5.Dataset): DatasetVariable {
    const name = dataset.path.slice(1);
    const shape = dataset.shape ?? [];
    const { type, signed, size } = dataset.metadata;
    return {
      name,
      shape,
      type: `${type === FLOAT ? "float" : signed ? "int" : "uint"}${8 * size}` as DataType,
      dims: shape.map(
        (_, dim) =>
          dataset.get_attached_scales(dim)[0]?.slice(1) ??
          (shape.length === 1 ? name : `${name}_${dim}`),
      ),
      attributes: attributesOf(dataset),
      wholeAttributes: Object.entries(dataset.attrs)
        .filter(([, { metadata }]) => metadata.type === INTEGER)
        .map(([attribute]) => attribute),
      read: (start = shape.map(() => 0), count = shape) =>
        withFile((file) => {
          if (product(count) === 0) return new Float64Array(0);
          requireReadable(label, name, count);
          const stored = file.get(name) as hdf5.Dataset;
          const values =
            shape.length === 0
              ? [stored.value]
              : stored.slice(start.map((first, dim) => [first, first + count[dim]]));
          return Float64Array.from(values as ArrayLike<number>, Number);
        }),
    };
  }

  return withFile((file) => {
    const attributes = attributesOf(file);
    requireKnownFormat(label, attributes.rossby_format);
    const isBareDimension = ({ attributes }: DatasetVariable) =>
      String(attributes.NAME).startsWith("This is a netCDF dimension but not");
    const variables = Array.from(datasetsIn(file), variableOf).filter(
      (variable) => !isBareDimension(variable),
    );
    return {
      label,
      attributes,
      variables: new Map(variables.map((variable) => [variable.name, variable])),
    };
  });
}

// A model's map projection, as the attributes of a CF grid mapping, and back.
import { type Conic, conicMap, EARTH_RADIUS } from "@rossby/core";
import type { Attributes, Dataset } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";

/** The variable that holds them. */
export const GRID_MAPPING = "crs";

export function gridMappingOf(projection: Conic | "globe"): Attributes {
  if (projection === "globe") return { grid_mapping_name: "latitude_longitude" };
  const { parallels, longitude, latitude, x, y } = projection;
  const pole = parallels.find((each) => Math.abs(each) === 90);
  const origin = pole === undefined ? [x, y] : conicMap(projection).project(longitude, pole);
  return {
    ...(pole === undefined
      ? {
          grid_mapping_name: "lambert_conformal_conic",
          standard_parallel: parallels,
          longitude_of_central_meridian: [longitude],
        }
      : {
          grid_mapping_name: "polar_stereographic",
          standard_parallel: [parallels.find((each) => each !== pole) ?? pole],
          straight_vertical_longitude_from_pole: [longitude],
        }),
    latitude_of_projection_origin: [pole ?? latitude],
    false_easting: [origin[0]],
    false_northing: [origin[1]],
    earth_radius: [EARTH_RADIUS],
  };
}

/** The projection of a fields.nc, if it has one. */
export function projectionOf(dataset: Dataset): Conic | "globe" | undefined {
  const mapping = dataset.variables.get(GRID_MAPPING);
  if (!mapping) return undefined;
  if (textAttribute(mapping, "grid_mapping_name") === "latitude_longitude") return "globe";
  const numbers = mapping.attributes as Record<string, readonly number[]>;
  const [latitude] = numbers.latitude_of_projection_origin;
  const [first, second = latitude] = numbers.standard_parallel;
  const [longitude] =
    numbers.longitude_of_central_meridian ?? numbers.straight_vertical_longitude_from_pole;
  const [[x], [y]] = [numbers.false_easting, numbers.false_northing];
  return { parallels: [first, second], longitude, latitude, x, y };
}

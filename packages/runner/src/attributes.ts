// Attributes of the CF conventions that every file uses.
import type { Quantity } from "@rossby/core";
import type { Attributes } from "@rossby/io";

export const described = ({ description, units }: Quantity): Attributes => ({
  long_name: description,
  units,
});

export const GEOGRAPHIC = {
  x: { short: "lon", attributes: { standard_name: "longitude", units: "degrees_east" } },
  y: { short: "lat", attributes: { standard_name: "latitude", units: "degrees_north" } },
} as const;

"""Writes 2 GB of geopotential on ERA5's grid of a quarter degree.

Usage: large_heights.py FILE classic|netcdf4
"""

import sys

import netCDF4
import numpy as np

path, kind = sys.argv[1:]
levels = np.array([1000, 925, 850, 700, 600, 500, 400, 300, 250, 200])
axes = {
    "valid_time": ("hours since 2017-01-01", np.arange(50)),
    "pressure_level": ("hPa", levels),
    "latitude": ("degrees_north", np.linspace(90, -90, 721)),
    "longitude": ("degrees_east", np.arange(1440) / 4),
}
with netCDF4.Dataset(path, "w", format="NETCDF4" if kind == "netcdf4" else "NETCDF3_64BIT_OFFSET") as file:
    file.set_fill_off()
    for name, (units, values) in axes.items():
        file.createDimension(name, len(values))
        axis = file.createVariable(name, "f8", (name,))
        axis.units, axis[:] = units, values
    # Chunks of several times and levels, as the Climate Data Store makes them.
    storage = {"chunksizes": (10, 2, 181, 360), "fletcher32": True} if kind == "netcdf4" else {}
    z = file.createVariable("z", "f4", tuple(axes), **storage)
    z.units = "m**2 s**-2"
    lat, lon = np.radians(axes["latitude"][1])[:, None], np.radians(axes["longitude"][1])
    weather = 3000 * np.cos(2 * lat) + 600 * np.sin(2 * lat) ** 4 * np.cos(5 * lon)
    standard = 434700 * (1 - (levels / 1013.25) ** 0.19)
    record = (standard[:, None, None] + weather).astype("f4")
    for first in range(0, 50, 10):
        z[first : first + 10] = np.broadcast_to(record, (10, *record.shape))

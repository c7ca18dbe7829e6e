"""Writes one wind field, in many of the forms that NetCDF files take, to the working directory."""

import netCDF4
import numpy as np

LON, LAT = np.arange(1.0, 360, 2), np.arange(-59.0, 60, 2)


def pattern(lon, lat):
    return 0.1 * np.sin(lon[None, :] * np.pi / 60) + 0.05 * np.cos(lat[:, None] * np.pi / 40)


def write(name, form="NETCDF3_CLASSIC", lon=LON, lat=LAT, names=("lat", "lon"), transposed=False,
          axis_units=("degrees_north", "degrees_east"), values=None, units="N m-2", leading=None,
          amplitudes=(1,), packed=False, fill=None):
    """`leading` is the name, values and attributes of an axis along which `amplitudes` apply."""
    values = pattern(lon, lat) if values is None else values
    axes = [(names[0], lat, {"units": axis_units[0]}), (names[1], lon, {"units": axis_units[1]})]
    if transposed:
        axes, values = axes[::-1], values.T
    if leading:
        axes, values = [leading, *axes], np.multiply.outer(amplitudes, values)
    with netCDF4.Dataset(name + ".nc", "w", format=form) as file:
        for axis, coordinates, attributes in axes:
            file.createDimension(axis, None if axis == "time" else len(coordinates))
            file.createVariable(axis, "f8", (axis,))[:] = coordinates
            file[axis].setncatts(attributes)
        dims = [axis for axis, _, _ in axes]
        tau = file.createVariable("tau", "i2" if packed else "f4", dims, fill_value=fill, zlib=form == "NETCDF4")
        tau.setncatts({"units": units, **({"scale_factor": 1e-5, "add_offset": 0.03} if packed else {})})
        tau[:] = values


write("classic")
write("offset64", "NETCDF3_64BIT_OFFSET", lon=LON - 180, lat=LAT[::-1])
write("cdf5", "NETCDF3_64BIT_DATA", leading=("time", [0], {"units": "days since 2000-01-01"}))
write("netcdf4", "NETCDF4", lon=LON[::-1], leading=("height", [10], {"units": "m"}))
write("transposed", transposed=True)
write("odd-names", "NETCDF4", names=("A", "B"), transposed=True, axis_units=("degree_N", "degreesE"))
write("past-360", lon=np.arange(20.0, 381, 2))
write("regional-split", lon=np.r_[0:31:2, 310:360:2].astype(float))
write("uneven", lat=60 * np.sin(np.linspace(-1.4, 1.4, 81)))
write("packed", packed=True, fill=-32767)
write("packed4", "NETCDF4", packed=True, fill=-999)
write("dynes", values=10 * pattern(LON, LAT), units="dyn/cm^2")
write("levels", leading=("depth", [0, 10], {"units": "m"}), amplitudes=(1, 2))

# Waves two points long must not alias onto a coarser grid.
fine = np.arange(-50, 30, 0.25)
write("fine", lon=fine, values=pattern(fine, LAT) + 0.05 * (-1) ** np.arange(len(fine)))

x, y = np.arange(-1.0, 62, 2), np.arange(-1.0, 48, 2)
write("plane", lon=x, lat=y, names=("y", "x"), axis_units=("km", "km"), values=pattern(x - 40, y - 10))

holed = np.ma.masked_array(pattern(LON, LAT))
holed[35:37, 2:4] = np.ma.masked
write("gaps", values=holed, fill=-1e34)
write("gaps4", "NETCDF4", values=holed, packed=True, fill=-999)

write("stray", values=holed.filled(-999))

months = np.arange(12)
starts = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
write("months-360", amplitudes=months + 1,
      leading=("time", 15 + 30 * months, {"units": "days since 0000-01-01", "calendar": "360_day"}))
write("months-julian", "NETCDF4", amplitudes=months + 1,
      leading=("time", starts - 657073, {"units": "days since 1800-01-01 00:00:0.0"}))
write("months-from-july", amplitudes=(months + 6) % 12 + 1,
      leading=("time", 24 * (starts + 14), {"units": "hours since 1993-07-01"}))
write("months-numbered", amplitudes=months + 1, leading=("month", months + 1, {}))
write("series", amplitudes=np.arange(1, 6),
      leading=("time", 240 + 24 * np.arange(5), {"units": "hours since 2001-03-01"}))

write("scaled", values=100 * pattern(LON, LAT), units="1e-2 N/meter^2")
write("months-stamped-late", amplitudes=months + 1,
      leading=("time", np.r_[starts[1:], 365], {"units": "days since 1-1-1", "calendar": "noleap", "bounds": "ends"}))
with netCDF4.Dataset("months-stamped-late.nc", "a") as file:
    file.createDimension("end", 2)
    file.createVariable("ends", "f8", ("time", "end"))[:] = np.c_[starts, np.r_[starts[1:], 365]]
write("lunar", amplitudes=months + 1, leading=("time", starts, {"units": "days since 1-1-1", "calendar": "lunar"}))
write("rotated")
with netCDF4.Dataset("rotated.nc", "a") as file:
    file["lon"].standard_name = "grid_longitude"

# Five stored numbers in each of the ways that mark and pack them.
MARKED = {
    "range": ("i2", [-5, 0, 7, 100, 101], {"valid_range": np.int16([0, 100]), "scale_factor": 0.5}),
    "unpacked_range": ("i2", [-5, 0, 7, 100, 101], {"valid_range": [0.5, 60.5], "scale_factor": 0.5}),
    "bounds": ("f4", [0, 0.1, 0.2, 0.3, 1], {"valid_min": np.float32(0.1), "valid_max": np.float32(0.3)}),
    "several": ("i4", [1, -9, 3, -8, -2147483647], {"missing_value": np.int32([-9, -8]), "add_offset": 2.0}),
    "unsigned": ("i1", [0, 127, -128, -3, -2], {"_Unsigned": "true", "valid_range": np.int8([1, -3])}),
    "unsigned_short": ("i2", [0, -32767, -2, 5, -1], {"_Unsigned": "true", "missing_value": np.int16(-1)}),
    "wide": ("u2", [0, 1, 40000, 65534, 65535], {}),
}
for form in ["NETCDF3_64BIT_DATA", "NETCDF4"]:
    with netCDF4.Dataset(f"marked-{form}.nc", "w", format=form) as file:
        file.createDimension("n", None)
        for name, (kind, stored, attributes) in MARKED.items():
            endian = "big" if form == "NETCDF4" and kind == "f4" else "native"
            variable = file.createVariable(name, (">" if endian == "big" else "") + kind, ("n",), endian=endian)
            variable[:] = stored
            variable.setncatts(attributes)
with netCDF4.Dataset("lone.nc", "w", format="NETCDF3_CLASSIC") as file:
    file.createDimension("n", None)
    file.createDimension("three", 3)
    file.createVariable("short", "i2", ("n", "three"))[:] = np.arange(9).reshape(3, 3)

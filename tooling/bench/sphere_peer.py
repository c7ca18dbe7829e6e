"""The semi-Lagrangian step on a sphere in vectorised numpy and scipy, with Cartesian trajectories.

Usage: sphere_peer.py NY STEP. It steps a Rossby-Haurwitz wave, with the protocol of serve.mjs.
"""

import json
import sys
import time

import numpy as np
from scipy import fft

started = time.perf_counter()
ny, dt = int(sys.argv[1]), float(sys.argv[2])
nx, omega, froude = 2 * ny, 2 * np.pi, 1.0
dl, dth = 2 * np.pi / nx, np.pi / ny
lam = dl * np.arange(nx)
theta = (dth * (np.arange(ny) + 0.5) - np.pi / 2)[:, None]
cos, sin = np.cos(theta), np.sin(theta)
points = np.stack([cos * np.cos(lam), cos * np.sin(lam), sin + 0 * lam])
east = np.stack([-np.sin(lam) + 0 * cos, np.cos(lam) + 0 * cos, 0 * points[0]])
north = np.stack([-sin * np.cos(lam), -sin * np.sin(lam), cos + 0 * lam])
width = nx + 5

# The tridiagonal systems of all wavenumbers are factored once, and swept together.
faces = np.cos(dth * np.arange(ny + 1) - np.pi / 2)
faces[[0, -1]] = 0
symbol = (2 * np.sin(np.arange(nx // 2 + 1) * dl / 2) * dth / dl) ** 2
pivots = faces[:-1, None] + faces[1:, None] + symbol / cos + froude * cos * dth**2
pivots[0] = 1 / pivots[0]
for j in range(1, ny):
    pivots[j] = 1 / (pivots[j] - faces[j] ** 2 * pivots[j - 1])
below, above = pivots * faces[:-1, None], pivots * faces[1:, None]
scaled = pivots * -cos * dth**2


def invert(q):
    waves = fft.rfft(q - 2 * omega * sin, axis=1, overwrite_x=True)
    waves *= scaled
    for j in range(1, ny):
        waves[j] += below[j] * waves[j - 1]
    for j in range(ny - 2, -1, -1):
        waves[j] += above[j] * waves[j + 1]
    return fft.irfft(waves, nx, axis=1, overwrite_x=True)


def padded(a):
    """Adds two rows beyond each pole, two columns in the west and three in the east."""
    out = np.empty(a.shape[:-2] + (ny + 4, width))
    out[..., 2:-2, 2:-3] = a
    out[..., :2, 2:-3] = np.roll(a[..., 1::-1, :], nx // 2, -1)
    out[..., -2:, 2:-3] = np.roll(a[..., :-3:-1, :], nx // 2, -1)
    out[..., :2], out[..., -3:] = out[..., -5:-3], out[..., 2:5]
    return out


def wind_of(psi):
    p = padded(psi)
    u = (p[1:-3, 2:-3] - p[3:-1, 2:-3]) * (0.5 / dth)
    v = (p[2:-2, 3:-2] - p[2:-2, 1:-4]) * (0.5 / (dl * cos))
    return u * east + v * north


def locate(x):
    column = np.arctan2(x[1], x[0]) * (1 / dl)
    column += nx * (column < 0)
    row = np.arctan2(x[2], np.sqrt(x[0] * x[0] + x[1] * x[1])) * (1 / dth) + (ny / 2 + 1.5)
    i, j = column.astype(np.intp), row.astype(np.intp)
    return j * width + i + 2, column - i, row - j


def bilinear(fields, x):
    at, p, r = locate(x)
    out = np.empty_like(fields)
    for k, field in enumerate(padded(fields)):
        flat = field.ravel()
        a, b, c, d = (flat[shift:].take(at) for shift in (0, 1, width, width + 1))
        a += p * (b - a)
        c += p * (d - c)
        out[k] = a + r * (c - a)
    return out


def cubic(p):
    outer, inner = p * (p - 1) * (1 / 6), (1 + p) * (2 - p) * 0.5
    return outer * (2 - p), inner * (1 - p), inner * p, outer * (1 + p)


def bicubic(field, x):
    at, p, r = locate(x)
    at -= width + 1
    flat, across = padded(field).ravel(), cubic(p)
    return sum(
        up * sum(weight * flat[j * width + i :].take(at) for i, weight in enumerate(across))
        for j, up in enumerate(cubic(r))
    )


q = sin * (2.3 * omega - 31 * 0.1 * omega * cos**4 * np.cos(4 * lam))
psi = invert(q)
wind = earlier = wind_of(psi)
print(json.dumps({"setup": time.perf_counter() - started}), flush=True)

for line in sys.stdin:
    begun = time.perf_counter()
    for _ in range(int(line)):
        middle = bilinear(1.5 * wind - 0.5 * earlier, points - (dt / 2) * wind)
        q = bicubic(q, points - dt * middle)
        psi = invert(q)
        earlier, wind = wind, wind_of(psi)
    step = (time.perf_counter() - begun) / int(line)
    print(json.dumps({"step": step, "largest": psi.max()}), flush=True)

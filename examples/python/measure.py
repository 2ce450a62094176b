"""Prints the volume of a sketch's solid, and writes the solid as a mesh: python3 measure.py boat.obj boat.stl"""

import sys

import soapwire


def main(sketch: str, output: str) -> None:
    solid = soapwire.read(sketch, solidify=True)
    voxels = solid.voxelize(resolution=128)
    layers = voxels.array.sum(axis=(0, 1)) * voxels.voxel_size**2
    print(f"{len(solid.loops())} loops, a volume of {voxels.volume:.4g}, at most {layers.max():.4g} across z")
    solid.export(output)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        main(sys.argv[1], sys.argv[2])
    except soapwire.Error as error:
        sys.exit(str(error))

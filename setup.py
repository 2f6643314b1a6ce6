"""Builds the Python package. CMakeLists.txt has the version, and builds the module."""

import re
from pathlib import Path

from skbuild import setup

ROOT = Path(__file__).parent
[VERSION] = re.findall(r"project\(packhunt VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())

setup(
    name="packhunt",
    version=VERSION,
    description="Online circle packers, an exact verifier, and a hunt for any packer's worst case",
    license="MIT",
    python_requires=">=3.10",
    install_requires=["numpy>=1.22"],
    packages=["packhunt"],
    package_dir={"": "python"},
    package_data={"packhunt": ["py.typed", "*.pyi"]},
    cmake_install_dir="python/packhunt",
    cmake_args=["-DPACKHUNT_TESTS=OFF", "-DPACKHUNT_MPI=OFF", "-DCMAKE_UNITY_BUILD=ON",
                "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0", "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG"],
)

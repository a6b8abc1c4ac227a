"""The Conan 2 recipe: conan create .packaging"""
import os

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy

BUILD_FILES = ("rightmost-build.cmake", "compiled_config.cpp")


class Rightmost(ConanFile):
    name = "rightmost"
    version = "0.1.0"
    description = "Header-only C++20 LR parsers, built by the compiler"
    package_type = "header-library"
    settings = "compiler"
    options = {"system_boost": [False, True]}
    default_options = {"system_boost": False, "boost/*:header_only": True}
    no_copy_source = True

    def export_sources(self):
        copy(self, "include/*", os.path.dirname(self.recipe_folder), self.export_sources_folder)
        for name in BUILD_FILES:
            copy(self, name, self.recipe_folder, self.export_sources_folder)

    def requirements(self):
        if not self.options.system_boost:
            self.requires("boost/[>=1.74]")

    def validate(self):
        check_min_cppstd(self, 20)

    def package(self):
        copy(self, "include/*", self.source_folder, self.package_folder)
        for name in BUILD_FILES:
            copy(self, name, self.source_folder, os.path.join(self.package_folder, "cmake"))

    def package_id(self):
        self.info.clear()

    def package_info(self):
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        self.cpp_info.set_property("cmake_build_modules", ["cmake/rightmost-build.cmake"])

# SPDX-License-Identifier: GPL-2.0
"""The libraries that scripts/setup installs. Each loads on first use, so --help needs none."""

import importlib
from typing import TYPE_CHECKING, Any

from .host import Error

__all__ = ["Image", "ImageChops", "ImageDraw", "ImageFilter", "apt_pkg"]


class _Late:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        try:
            value = getattr(importlib.import_module(self._module), name)
        except ModuleNotFoundError as error:
            raise Error(f"Python's {error.name} is not installed: run scripts/setup") from None
        setattr(self, name, value)
        return value


apt_pkg: Any = _Late("apt_pkg")
if TYPE_CHECKING:
    from PIL import Image, ImageChops, ImageDraw, ImageFilter
else:
    Image = _Late("PIL.Image")
    ImageChops = _Late("PIL.ImageChops")
    ImageDraw = _Late("PIL.ImageDraw")
    ImageFilter = _Late("PIL.ImageFilter")

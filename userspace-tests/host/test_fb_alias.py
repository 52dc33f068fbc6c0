# SPDX-License-Identifier: GPL-2.0
"""compat/fb_alias.h, against a stand-in for Raspberry Pi's kernel, which no guest runs."""

import subprocess

import pytest

from vfdsim import build

# The arguments are the aliases, as NAME=NODE. The panel is the first fbdev to come.
KERNEL = r"""
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

struct fb_info { int node; bool custom_fb_num; const char *device; };
static char **aliases;
static int lowest;

static int of_alias_get_id(const char *node, const char *stem)
{
    int id = -19;

    for (char **each = aliases; *each; each++)
        if (!strncmp(*each, stem, strlen(stem)) && atoi(*each + strlen(stem)) > id &&
            (!node || !strcmp(strchr(*each, '=') + 1, node)))
            id = atoi(*each + strlen(stem));
    return id;
}

#define of_alias_get_highest_id(stem) of_alias_get_id(NULL, stem)
#define dev_of_node(device) (device)
#define fb_set_lowest_dynamic_fb(number) (lowest = (number))
#define register_framebuffer(info) ((info)->custom_fb_num ? (info)->node : lowest)

#include "fb_alias.h"

int main(int argc, char **argv)
{
    aliases = argv + 1;
    return register_framebuffer(&(struct fb_info){ .device = "panel" });
}
"""


@pytest.fixture(scope="module")
def kernel_program(tmp_path_factory):
    directory = tmp_path_factory.mktemp("alias")
    (directory / "linux").mkdir()
    for name in ("fb.h", "of.h"):
        (directory / "linux" / name).touch()
    subprocess.run(["gcc", "-Wall", "-Werror", f"-I{directory}", f"-I{build.source_tree()}/compat",
                    "-o", directory / "kernel", "-xc", "-"], input=KERNEL, text=True, check=True)
    return directory / "kernel"


@pytest.mark.parametrize("aliases, number", [
    ("serial1=uart", 0), ("drm-fb0=hdmi", 1), ("drm-fb0=hdmi drm-fb1=dsi", 2),
    ("drm-fb0=panel drm-fb1=hdmi", 0), ("drm-fb0=hdmi drm-fb3=panel", 3)])
def test_the_panel_takes_its_own_number_or_one_above_all_aliases(kernel_program, aliases, number):
    assert subprocess.run([kernel_program, *aliases.split()]).returncode == number

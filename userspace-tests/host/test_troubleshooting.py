# SPDX-License-Identifier: GPL-2.0
"""The troubleshooting page quotes messages that the driver really has."""

import re

from vfdsim.host import ROOT


def test_each_quoted_message_is_the_drivers():
    page = (ROOT / "Documentation/guide/troubleshooting.rst").read_text()
    section = page.partition("Messages about the link\n-")[2].partition("Reporting a result")[0]
    quotes = re.findall(r"``(.+?)``", "\n".join(re.findall(r"^``.*(?=\n    )", section, re.M)))
    source = "".join(path.read_text() for path in ROOT.glob("drivers/gpu/drm/noritake/**/*.c"))
    assert len(quotes) > 15
    assert [quote for quote in quotes
            if not re.search(re.escape(quote).replace("…", r"%\w"), source)] == []

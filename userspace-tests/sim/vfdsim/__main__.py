# SPDX-License-Identifier: GPL-2.0
"""What scripts/vfd-sim runs."""

import sys

from .cli import main

sys.exit(main())

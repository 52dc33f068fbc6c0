# SPDX-License-Identifier: GPL-2.0
"""A slice of `make soak`: one fault of each kind, on a quarter of its panels."""

import pytest

import campaign

PANELS = campaign.PANELS[1::4]


@pytest.fixture
def trials(boot):
    result = boot(campaign.script(PANELS, 1, len(campaign.KINDS), 0), *PANELS,
                  programs=[campaign.PROGRAM])
    return campaign.trials(result, PANELS)


@pytest.mark.kernels("lts")
def test_every_fault_is_cured_in_time(trials):
    assert len(trials) == len(PANELS) * len(campaign.KINDS)
    assert not campaign.failures(trials), campaign.report(trials)
    assert {campaign.guard(trial.panel) for trial in trials if trial.restarts} == \
        set(campaign.LATE_SHARE)

# SPDX-License-Identifier: GPL-2.0
"""What the fbdev and KMS promise their clients: nothing lost, nothing blocked, and honest syncs."""

from collections import namedtuple
from pathlib import Path

import pytest

from vfdsim import pictures
from vfdsim.devicetree import Panel

SIZE = WIDTH, HEIGHT = 160, 32
LINE = WIDTH * 4
PANELS = Panel(port="none"), Panel("gw64x16c", "uart", properties={"rotation": "<90>"})
DEPTHS = 32, 16, 1
BURST = "abcdefgh"
STEPS = Path(__file__).parent / "kernel/steps.c"

Step = namedtuple("Step", "outcome began ended bytes")


def sparse(seed):
    """Noise in the corners: it touches the first and last page, and is quick to send."""
    picture = pictures.blank(SIZE)
    noise = pictures.noise((16, 8), seed)
    picture.paste(noise, (0, 0))
    picture.paste(noise.rotate(180), (WIDTH - 16, HEIGHT - 8))
    return picture


def pasted(base, over, *boxes):
    picture = base.copy()
    for box in boxes:
        picture.paste(over.crop(box), box)
    return picture


FRAMES = {**{name: sparse(seed) for seed, name in enumerate(BURST)},
          "lit": pictures.blank(SIZE, lit=True), "noise": pictures.noise(SIZE),
          "other": pictures.noise(SIZE, 2)}
CLIPS = (3, 2, 45, 9), (101, 13, 160, 32)
ATOMIC_CLIP = 50, 5, 77, 30


def spell(*boxes):
    return " ".join(str(edge) for box in boxes for edge in box)


FBDEV = f"""
    sh dd if=/data/lit of=$fb bs={LINE} seek=5 count=1 status=none; simctl snap line
    sh dd if=/data/lit of=$fb bs=40 seek={10 * LINE // 40 - 1} count=1 status=none; simctl snap tail
    sh dd if=/data/a of=$fb bs={LINE} status=none; simctl snap lines

    client
    open
    write b
    write-close:close
    exit
    sh simctl snap write-exit
    client
    open
    map
    store c
    unmap
    map-close:close
    exit
    sh simctl snap map-close
    client
    open
    map
    store d
    exit
    sh simctl snap map-exit

    open
    private:map private
    map
    store e
    sh simctl snap first
    store f
    sh simctl snap second
    split
    store_in_child g
    sh simctl snap child
    store h
    msync:msync
    sh simctl snap msync
    sh simctl stats frames >/out/before-reading
    sleep 20
    compare h
    sleep 20
    sh simctl stats frames >/out/after-reading
    unmap

    write noise
    sleep 10
    {"".join(f'''burst-{name}:write {name}
    sleep 1
    ''' for name in BURST[:-1])}
    fsync:fsync
    sh simctl snap burst; simctl stats frames >/out/after-burst
    read:read {BURST[-2]}
    vsync:vsync
    write noise
    close
    open
    other-fsync:fsync
    sh simctl snap other-fsync
    write other
    close
    open
    again-fsync:fsync
    close
    sh simctl snap again-fsync
"""

KMS = f"""
    client
    card
    describe
    import /dev/dri/other
    fill b
    set 0
    sh simctl snap import
    {"".join(f'''buffer {bpp}
    fill {name}-{bpp}
    set 0
    sh simctl snap format-{bpp}
    ''' for name, bpp in zip("cde", DEPTHS))}
    narrow:set 8
    fill noise-1
    dirty:dirty {spell(*CLIPS)}
    sh simctl snap dirty
    commit:commit {spell(ATOMIC_CLIP)}
    fence:fence
    sh simctl snap commit
    buffer 1
    fill f-1
    flip:flip
    early-flip:flip
    event:event
    sh simctl snap flip
    flip
    idle-event:event

    dpms off
    sh simctl snap dpms-off
    fill g-1
    dirty
    dpms on
    sh simctl snap dpms-on
    sh cat /data/h >$fb; simctl snap under-master
    dpms off
    exit
    sh simctl snap master-gone

    bystander
    client
    card
    buffer 32
    fill a
    set 0
    fill c
    flip
    exit
    sh simctl snap bystander
"""


@pytest.fixture
def result(boot):
    files = {name: pictures.raw(picture) for name, picture in FRAMES.items()}
    files |= {f"{name}-{bpp}": pictures.raw(FRAMES[name], bpp)
              for name in ("c", "d", "e", "f", "g", "noise") for bpp in DEPTHS}
    script = """
        export fb=$(simctl fb)
        for n in 0 1; do echo 0 >$(simctl -p $n device)/link_check_ms; done
        ln -s $(simctl -p 1 card) /dev/dri/other
        cat /sys/class/drm/card0-*/status /sys/class/drm/card0-*/modes >/out/unprobed
        simctl snap start
        steps $fb $(simctl card) </data/steps
        printf 'card\\ndescribe\\n' | steps - /dev/dri/other >/out/turned
    """
    return boot(script, *PANELS, files={**files, "steps": FBDEV + KMS}, programs=[STEPS],
                append="kmemleak=off")  # the kernel tests look for leaks, which takes long


def step(result, label):
    outcome, *numbers = result.values()[label].split()
    return Step(outcome, *map(int, numbers))


def assert_did_not_wait(result, label, snap):
    """The call returned with much of its frame, which @snap followed, still to be sent."""
    call, state = step(result, label), result.snap(snap).state
    assert call.outcome == "ok"
    assert int(state["sent_bytes"]) - call.bytes >= 16


def assert_waited(result, label, snap):
    """The call returned after the last byte of the frame that @snap followed."""
    call, state = step(result, label), result.snap(snap).state
    assert call.outcome == "ok"
    assert call.bytes == int(state["sent_bytes"])
    assert call.began < int(state["snap_last_byte_ns"]) <= call.ended


def test_a_write_that_ends_with_its_scanline_shows(result):
    dark, lit = pictures.blank(SIZE), FRAMES["lit"]
    line, tail = (0, 5, WIDTH, 6), (WIDTH - 10, 9, WIDTH, 10)
    result.snap("line").assert_shows(pasted(dark, lit, line))
    result.snap("tail").assert_shows(pasted(dark, lit, line, tail))
    result.snap("lines").assert_shows(FRAMES["a"])


@pytest.mark.parametrize("snap, name", [("write-exit", "b"), ("map-close", "c"), ("map-exit", "d")])
def test_the_last_frame_outlives_its_program(result, snap, name):
    result.snap(snap).assert_shows(FRAMES[name])


def test_close_does_not_wait_for_the_bus(result):
    assert_did_not_wait(result, "write-close", "write-exit")
    assert_did_not_wait(result, "map-close", "map-close")


def test_every_drawing_through_one_mapping_shows(result):
    for snap, name in zip(("first", "second", "child", "msync"), "efgh"):
        result.snap(snap).assert_shows(FRAMES[name])


def test_reading_through_a_mapping_makes_no_frame(result):
    assert int(result.text("after-reading")) == int(result.text("before-reading")) > 0


def test_a_private_mapping_for_writing_is_refused(result):
    assert step(result, "private").outcome == "EINVAL"


def test_drawing_does_not_block_and_the_newest_frame_wins(result):
    result.snap("burst").assert_shows(FRAMES[BURST[-2]])
    for name in BURST[:-1]:
        assert_did_not_wait(result, f"burst-{name}", "burst")
    # The noise, and the last of those that came while it was being sent.
    assert int(result.text("after-burst")) - int(result.text("after-reading")) == 2


@pytest.mark.parametrize("label, snap", [
    ("fsync", "burst"), ("msync", "msync"), ("other-fsync", "other-fsync"),
    ("again-fsync", "again-fsync"), ("event", "flip"), ("fence", "commit")])
def test_a_sync_means_that_the_frame_has_been_sent(result, label, snap):
    assert_waited(result, label, snap)


def test_a_file_that_has_drawn_keeps_its_other_calls(result):
    assert step(result, "read").outcome == step(result, "vsync").outcome == "ok"


def test_there_is_one_mode_with_the_size_of_the_glass(result):
    assert result.values()["modes"] == "1 160x32 72x14 mm preferred"
    assert result.values("turned")["modes"] == "1 16x64 5x20 mm preferred"
    assert result.text("unprobed").split() == ["connected", "160x32"]
    assert step(result, "narrow").outcome == "EINVAL"


@pytest.mark.parametrize("name, bpp", zip("cde", DEPTHS))
def test_a_kms_client_shows_each_format(result, name, bpp):
    result.snap(f"format-{bpp}").assert_shows(FRAMES[name])


def test_a_buffer_from_another_device_shows(result):
    result.snap("import").assert_shows(FRAMES["b"])


def test_only_damage_is_taken(result):
    result.snap("dirty").assert_shows(pasted(FRAMES["e"], FRAMES["noise"], *CLIPS))
    result.snap("commit").assert_shows(pasted(FRAMES["e"], FRAMES["noise"], *CLIPS, ATOMIC_CLIP))


@pytest.mark.parametrize("label", ["dirty", "commit", "flip"])
def test_a_commit_does_not_wait_for_the_bus(result, label):
    assert_did_not_wait(result, label, label)


def test_page_flips_go_one_at_a_time(result):
    result.snap("flip").assert_shows(FRAMES["f"])
    assert step(result, "early-flip").outcome == "EBUSY"
    idle = step(result, "idle-event")
    assert (idle.outcome, idle.bytes) == ("ok", step(result, "event").bytes)


def test_dpms_switches_the_supply_and_keeps_the_picture(result):
    off, on = result.snap("dpms-off"), result.snap("dpms-on")
    off.assert_shows(pictures.blank(SIZE))
    on.assert_shows(FRAMES["g"])
    assert (off.state["power"], on.state["power"]) == ("0", "1")


def test_the_fbdev_gives_way_to_a_master_and_comes_back(result):
    assert result.snap("under-master").wire == b""
    result.snap("master-gone").assert_shows(FRAMES["h"])


def test_the_fbdev_comes_back_while_another_drm_file_stays_open(result):
    result.snap("bystander").assert_shows(FRAMES["h"])

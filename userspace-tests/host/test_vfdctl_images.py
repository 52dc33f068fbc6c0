# SPDX-License-Identifier: GPL-2.0
"""`vfdctl show --output`: decoding, scaling and rendering, without a panel."""

import io
import struct
import subprocess
import zlib

import pytest
from PIL import Image, ImageChops, ImageOps

from vfdctl_tool import ENVIRONMENT, program, vfdctl
from vfdsim import pictures

# Odd sides, so that rows end inside a byte and interlace passes are ragged.
SIZE = (37, 13)
NOISE = pictures.noise(SIZE)
# JPEG is lossy, so its picture is made of whole blocks.
BLOCKS = pictures.noise((6, 4), seed=3).resize((48, 32), Image.NEAREST)
ADAM7 = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2))


def arguments(size, output="-"):
    return ["show", "--size", "%dx%d" % size, "--output", str(output), "--format", "pbm"]


def render(data, size=SIZE, *options):
    return pictures.read_pbm(vfdctl(*arguments(size), *options, stdin=data).stdout)[0]


def assert_same(actual, expected):
    assert not pictures.difference(actual, expected)


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png_header(size, depth=8, colour=0, interlace=0):
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", *size, depth, colour, 0, 0,
                                                             interlace))


def png(depth, colour, dark, lit, interlace, chunks=b""):
    """NOISE, with these samples for its dots. PIL cannot write most such files."""
    data = b""
    for left, top, across, down in ADAM7 if interlace else [(0, 0, 1, 1)]:
        for row in pictures.rows(NOISE)[top::down]:
            bits = "".join(f"{sample:0{depth}b}" for dot in row[left::across]
                           for sample in (lit if dot == pictures.LIT else dark))
            bits += "0" * (-len(bits) % 8)
            data += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")
    return (png_header(SIZE, depth, colour, interlace) + chunks +
            chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b""))


def pnm(kind, maxval=1, separator=b"\n"):
    """NOISE as P1 to P6, in greys just either side of the middle."""
    if kind == 4:
        return pictures.pbm(NOISE)
    levels = (1, 0) if kind == 1 else (maxval * 45 // 100, -(-maxval * 55 // 100))
    samples = [levels[bool(dot)] for dot in NOISE.getdata() for _ in range(1 if kind % 3 else 3)]
    header = [b"P%d" % kind, b"# a comment", b"%d %d" % SIZE] + [b"%d" % maxval] * (kind > 1)
    if kind < 4:
        return separator.join(header + [b"%d" % each for each in samples])
    return b"\n".join(header + [b"".join(each.to_bytes(1 + (maxval > 255), "big")
                                         for each in samples)])


PALETTE = chunk(b"PLTE", b"\xff\xff\xff\0\0\0")
PNGS = {
    **{f"grey{n}": (n, 0, [2 ** (n - 1) - 1], [2 ** (n - 1)]) for n in (1, 2, 4, 8, 16)},
    **{f"rgb{n}": (n, 2, [2 ** n - 1, 0, 2 ** n - 1], [0, 2 ** n - 1, 0]) for n in (8, 16)},
    **{f"grey-alpha{n}": (n, 4, [2 ** n - 1, 9], [2 ** n - 1] * 2) for n in (8, 16)},
    **{f"rgba{n}": (n, 6, [2 ** n - 1] * 3 + [9], [2 ** n - 1] * 4) for n in (8, 16)},
    **{f"palette{n}": (n, 3, [1], [0], PALETTE) for n in (1, 2, 4, 8)},
    "palette-trns": (2, 3, [0], [1], chunk(b"PLTE", b"\xff" * 6) + chunk(b"tRNS", b"\0")),
    "grey-trns": (8, 0, [255], [254], chunk(b"tRNS", b"\0\xff")),
    "rgb-trns": (8, 2, [255] * 3, [255, 255, 254], chunk(b"tRNS", b"\0\xff" * 3)),
}


@pytest.mark.parametrize("name", PNGS)
def test_png(name):
    for interlace in (0, 1):
        assert_same(render(png(*PNGS[name][:4], interlace, *PNGS[name][4:])), NOISE)


@pytest.mark.parametrize("kind, maxval", [(1, 1), (4, 1), *((kind, maxval) for kind in (2, 3, 5, 6)
                                                            for maxval in (1, 255, 1000, 65535))])
def test_pnm(kind, maxval):
    assert_same(render(pnm(kind, maxval)), NOISE)


def test_plain_pnm_from_a_windows_editor():
    assert_same(render(b"\xef\xbb\xbf" + pnm(2, 255, b"\r\n") + b"\r\n# end\r\n\r\n"), NOISE)


@pytest.mark.parametrize("mode, progressive", [("L", False), ("RGB", False), ("RGB", True),
                                               ("CMYK", False)])
def test_jpeg(mode, progressive):
    data = saved(BLOCKS.convert(mode), "JPEG", progressive=progressive)
    assert_same(render(data, BLOCKS.size), BLOCKS)


@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
def test_exif_orientation(kind):
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x112] = orientation
        exif.endian = "<>"[orientation % 2]
        data = saved(BLOCKS.convert("L"), kind, exif=exif.tobytes())
        upright = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
        assert_same(render(data, upright.size), upright.convert("1", dither=Image.NONE))


def test_a_large_photo_is_scaled_down():
    data = saved(BLOCKS.resize((3072, 2048), Image.NEAREST).convert("L"), "JPEG")
    assert_same(render(data, BLOCKS.size), BLOCKS)


def test_content_decides_the_format_and_the_name_decides_the_output(tmp_path):
    (tmp_path / "really-png.jpg").write_bytes(saved(NOISE, "PNG"))
    for name, kind in ("out.png", "PNG"), ("out.pbm", "PPM"):
        vfdctl("show", tmp_path / "really-png.jpg", "-s", "37x13", "-o", tmp_path / name)
        with Image.open(tmp_path / name) as result:
            assert result.format == kind
            assert_same(result, NOISE)


def framed(image, size):
    frame = pictures.blank(size)
    frame.paste(image, ((size[0] - image.width) // 2, (size[1] - image.height) // 2))
    return frame


def test_scaling_keeps_the_aspect_and_centres():
    twice = NOISE.resize((74, 26), Image.NEAREST)
    assert_same(render(pictures.pbm(twice), (61, 13)), framed(NOISE, (61, 13)))
    assert_same(render(pictures.pbm(NOISE), (74, 40)), framed(twice, (74, 40)))
    line = pictures.blank((5000, 1), lit=True)
    assert_same(render(pictures.pbm(line), (20, 5)), framed(pictures.blank((20, 1), True), (20, 5)))


def test_other_fits():
    data = pictures.pbm(NOISE)
    assert_same(render(data, (74, 13), "--fit", "stretch"), NOISE.resize((74, 13), Image.NEAREST))
    assert_same(render(data, (37, 5), "--fit", "cover"), NOISE.crop((0, 4, 37, 9)))
    assert_same(render(data, (80, 30), "--fit", "none"), framed(NOISE, (80, 30)))


def test_threshold():
    ramp = b"P5 256 1 255 " + bytes(range(256))
    for options, first in ([], 128), (["--threshold", 30], 30):
        assert pictures.rows(render(ramp, (256, 1), *options)) == ["." * first +
                                                                   "#" * (256 - first)]


@pytest.mark.parametrize("grey", [0, 40, 128, 200, 255])
def test_dithering_keeps_the_mean(grey):
    dots = render(saved(Image.new("L", (99, 99), grey), "PNG"), (64, 64), "--dither")
    assert sum(map(bool, dots.getdata())) / 64 ** 2 == pytest.approx(grey / 255, abs=0.01)


def test_invert_leaves_margins_and_transparency_dark():
    assert_same(render(pictures.pbm(NOISE), (61, 13), "--invert"),
                framed(ImageChops.invert(NOISE), (61, 13)))
    black_logo = png(8, 4, [0, 0], [0, 255], 0)
    assert_same(render(black_logo, SIZE, "--invert"), NOISE)
    assert b"try --dither, --invert" in vfdctl(*arguments(SIZE), stdin=black_logo).stderr


def test_animation_from_a_file_and_a_pipe(tmp_path):
    film = b"".join(pictures.pbm(pictures.noise(SIZE, seed)) for seed in range(5))
    (tmp_path / "film").write_bytes(film + b"\n")
    assert vfdctl(*arguments(SIZE), tmp_path / "film").stdout == film
    assert vfdctl(*arguments(SIZE), stdin=film).stdout == film


def test_a_pipe_is_shown_before_it_ends():
    with subprocess.Popen([program(), *arguments(SIZE)], env=ENVIRONMENT, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as tool:
        for seed in range(3):
            frame = pictures.pbm(pictures.noise(SIZE, seed))
            tool.stdin.write(frame)
            assert tool.stdout.read(len(frame)) == frame
    assert tool.returncode == 0


def spoilt(data, start, filler):
    return data[:start] + filler + data[start + len(filler):]


PNG = saved(NOISE, "PNG")
JPEG = saved(pictures.noise((64, 64)).convert("L"), "JPEG")
BAD = {
    "empty": (b"", "is empty"),
    "text": (b"Please find the logo attached", "is not a PNG, JPEG"),
    "gif": (saved(NOISE, "GIF"), "looks like GIF"),
    "png-cut": (PNG[:70], "truncated"),
    "png-without-end": (PNG[:-12], "truncated"),
    "png-spoilt": (spoilt(PNG, 60, b"\1\2\3"), "corrupt"),
    "jpeg-cut": (JPEG[:-200], "truncated"),
    "jpeg-spoilt": (spoilt(JPEG, 600, b"\xff\xd9"), "corrupt"),
    "pbm-cut": (pnm(4)[:-1], "truncated"),
    "pgm-cut": (pnm(5, 255)[:-1], "truncated"),
    "plain-cut": (pnm(2, 255)[:-8], "truncated"),
    "second-cut": (pnm(4) + pnm(4)[:-1], "too soon in picture 2"),
    "over-maxval": (b"P2 1 1 3 9\n", "corrupt"),
    "no-pixels": (b"P4 0 0\n", "zero"),
    # Headers with nothing behind them: "too large" must come before "truncated".
    "png-huge": (png_header((16385, 1)), "too large at 16385x1"),
    "png-vast": (png_header((2 ** 31 - 1,) * 2), "too large"),
    "pbm-huge": (b"P4 9000 9000\n", "too large at 9000x9000"),
    "jpeg-huge": (spoilt(JPEG, JPEG.index(b"\xff\xc0") + 5, b"\x80\0\x80\0")[:400], "too large"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_file_is_named_and_changes_nothing(name, tmp_path):
    data, cause = BAD[name]
    (tmp_path / "in").write_bytes(data)
    (tmp_path / "out").write_text("as it was")
    error = vfdctl(*arguments(SIZE, tmp_path / "out"), tmp_path / "in", status=1).stderr.decode()
    assert error.startswith(f"vfdctl: {tmp_path}/in ") and error.count("\n") == 1
    assert cause in error.removeprefix(f"vfdctl: {tmp_path}")
    assert (tmp_path / "out").read_text() == "as it was"


def test_a_full_disk_is_reported():
    assert b"No space" in vfdctl(*arguments(SIZE, "/dev/full"), stdin=PNG, status=1).stderr

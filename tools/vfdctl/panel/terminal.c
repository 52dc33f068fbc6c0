// SPDX-License-Identifier: GPL-2.0
/* Virtual terminals and their fonts. */

#include <errno.h>
#include <fcntl.h>
#include <linux/tiocl.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "panel/terminal.h"

#define STATE_DIR	"/run/vfdctl"
#define SMALL_FONTS	"{consolefonts,kbd/consolefonts}/spleen-5x8.psf*"
#define KERNEL_FONT	"VGA8x8"

/* Returns 0 if the kernel has no virtual terminals. */
unsigned int vt_foreground(void)
{
	const char *name = read_line("/sys/class/tty/tty0", "active");

	return starts_with(name, "tty") ? atoi(name + strlen("tty")) : 0;
}

/* Opening a VT also brings it into being. */
int vt_open(unsigned int vt)
{
	int tty = open(format("/dev/tty%u", vt), O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (tty < 0)
		sys_err("cannot open /dev/tty%u", vt);
	return tty;
}

/* VT_WAITACTIVE would wait for ever if the program on the present VT refused. */
void vt_activate(int tty, unsigned int vt)
{
	if (ioctl(tty, VT_ACTIVATE, vt))
		sys_err("cannot bring tty%u to the foreground", vt);
	for (int tries = 0; tries < 200; tries++) {
		if (vt_foreground() == vt)
			return;
		usleep(10000);
	}
	fatal_err("tty%u keeps the foreground, so tty%u is not drawn yet", vt_foreground(), vt);
}

void vt_unblank(void)
{
	int tty = vt_open(vt_foreground());
	char request = TIOCL_UNBLANKSCREEN;

	if (ioctl(tty, TIOCLINUX, &request))
		warn("cannot unblank the console");
	close(tty);
}

static char *state_path(unsigned int vt)
{
	return format(STATE_DIR "/tty%u", vt);
}

static void get_font(int tty, struct vt_state *state)
{
	struct unimapdesc map = { VT_FONT_PAIRS, state->unicode };
	struct console_font_op font = {
		.op = KD_FONT_OP_GET,
		.width = VT_FONT_SIDE,
		.height = VT_FONT_SIDE,
		.charcount = VT_FONT_GLYPHS,
		.data = state->glyphs,
	};

	if (ioctl(tty, KDFONTOP, &font))
		return;
	state->width = font.width;
	state->height = font.height;
	state->count = font.charcount;
	state->pairs = ioctl(tty, GIO_UNIMAP, &map) ? 0 : map.entry_ct;
}

/* What was saved first stays, so that a second "console on" loses nothing. */
void vt_save(int tty, unsigned int vt, int fb)
{
	struct vt_state *state = zalloc(sizeof(*state));
	FILE *file;

	state->fb = fb;
	state->foreground = vt_foreground();
	get_font(tty, state);

	mkdir("/run", 0755);
	mkdir(STATE_DIR, 0755);
	file = fopen(state_path(vt), "wxe");
	if (!file && errno == EEXIST)
		return;
	if (!file || fwrite(state, sizeof(*state), 1, file) != 1 || fclose(file))
		sys_err("cannot save the font of tty%u in " STATE_DIR, vt);
}

/* Returns NULL if vfdctl did not move this VT. */
struct vt_state *vt_take_saved(unsigned int vt)
{
	size_t length = 0;
	void *state = read_file("", state_path(vt), &length);

	unlink(state_path(vt));
	return length == sizeof(struct vt_state) ? state : NULL;
}

void vt_restore_font(int tty, struct vt_state *state)
{
	struct unimapdesc map = { state->pairs, state->unicode };
	struct unimapinit advice = {};
	struct console_font_op font = {
		.op = state->width ? KD_FONT_OP_SET : KD_FONT_OP_SET_DEFAULT,
		.width = state->width,
		.height = state->height,
		.charcount = state->count,
		.data = state->width ? state->glyphs : NULL,
	};

	if (ioctl(tty, KDFONTOP, &font) ||
	    (state->pairs && (ioctl(tty, PIO_UNIMAPCLR, &advice) || ioctl(tty, PIO_UNIMAP, &map))))
		warn("cannot give the console its font back");
}

/* Returns NULL, or why it failed. */
static const char *load_font(unsigned int vt, const char *font)
{
	char *const argv[] = { "setfont", "-C", format("/dev/tty%u", vt), (char *)font, NULL };
	int status;
	pid_t pid;

	if (posix_spawnp(&pid, argv[0], NULL, NULL, argv, environ))
		return "setfont, of the kbd package, is not installed";
	if (waitpid(pid, &status, 0) < 0 || status)
		return format("setfont could not load %s", font);
	return NULL;
}

/* Loads @font, or without one the smallest that is at hand. */
void vt_set_small_font(int tty, unsigned int vt, const char *font)
{
	struct console_font_op builtin = {
		.op = KD_FONT_OP_SET_DEFAULT,
		.data = (unsigned char *)KERNEL_FONT,
	};
	const char *file = font ?: *list_files("/usr/share", SMALL_FONTS);
	const char *failure = file ? load_font(vt, file) :
			      "install fonts-spleen and kbd for a 5x8 font, which fits more text";

	if (!failure)
		return;
	if (font)
		fatal_err("%s", failure);
	if (ioctl(tty, KDFONTOP, &builtin))
		pr_warn("the console keeps its font, as the kernel has none of 8x8: %s", failure);
	else
		pr_warn("using the kernel's 8x8 font: %s", failure);
}

/*
 * A monochrome console keeps its intensity in the bit that picks the second half
 * of a font of 512 glyphs, so it would fill what it erases with glyph 120h.
 */
void vt_halve_font(int tty)
{
	struct vt_state *state = zalloc(sizeof(*state));

	get_font(tty, state);
	if (state->count < VT_FONT_GLYPHS)
		return;
	state->count /= 2;
	state->pairs = 0;
	vt_restore_font(tty, state);
}

/*
 * fbcon moves a VT between colour and monochrome with its attributes as they
 * are, and what was grey comes out underlined. This puts the text back plain.
 */
void vt_reset_attributes(int tty, unsigned int vt)
{
	char *screen = format("vcs%u", vt), *text = read_file("/dev", screen, NULL);

	if (dprintf(tty, "\033[m\033[2J") < 0 || !text || write_line("/dev", screen, text))
		warn("cannot redraw tty%u", vt);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Moving virtual terminals to a panel and back.
 *
 * fbcon maps each VT to one framebuffer, and draws only the foreground VT. A VT
 * cannot be mapped to none, so where there is no other framebuffer to give it
 * to, fbcon is unbound as a whole.
 */

#include <sys/ioctl.h>
#include <unistd.h>

#include "panel/console.h"
#include "panel/terminal.h"

/* The framebuffer that a VT is on, or -1. */
static int fb_of(struct fbdev *fb, unsigned int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	return ioctl(fb->fd, FBIOGET_CON2FBMAP, &map) ? -1 : (int)map.framebuffer;
}

static void map_vt(struct fbdev *fb, unsigned int vt, int to)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = to };

	if (ioctl(fb->fd, FBIOPUT_CON2FBMAP, &map))
		sys_err("cannot move tty%u to fb%d; is the kernel built with CONFIG_FRAMEBUFFER_CONSOLE?",
			vt, to);
}

/* fbcon's directory in sysfs, or "" if it has never had a VT. */
static const char *fbcon(void)
{
	for (char **dir = list_files("/sys/class/vtconsole", "vtcon*"); *dir; dir++)
		if (strstr(read_line(*dir, "name"), "frame buffer"))
			return *dir;
	return "";
}

static bool fbcon_is_bound(void)
{
	return atoi(read_line(fbcon(), "bind"));
}

/* It takes every VT to the first framebuffer that it is given, unless @vt is mapped there. */
static void bind_fbcon(struct fbdev *fb, unsigned int vt, int to)
{
	map_vt(fb, vt, to);
	if (!fbcon_is_bound() && (write_line(fbcon(), "bind", "1") || !fbcon_is_bound()))
		fatal_err("cannot attach the framebuffer console; see dmesg");
}

static bool is_monochrome(const struct fbdev *fb)
{
	return fb->var.bits_per_pixel == 1;
}

static bool is_monitor(int number)
{
	for (struct panel *panel = panel_list(); panel; panel = panel->next)
		if (panel->fb == number)
			return false;
	return exists("/sys/class/graphics", format("fb%d", number));
}

/* The first framebuffer that is no VFD, or -1. */
static int monitor(void)
{
	for (int number = 0; number < FB_MAX; number++)
		if (is_monitor(number))
			return number;
	return -1;
}

/* A VT that is on the panel, the foreground one if it is; or 0. */
unsigned int console_find(struct fbdev *fb)
{
	if (!fbcon_is_bound())
		return 0;
	if (fb_of(fb, vt_foreground()) == fb->panel->fb)
		return vt_foreground();
	for (unsigned int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (fb_of(fb, vt) == fb->panel->fb)
			return vt;
	return 0;
}

void console_on(struct fbdev *fb, unsigned int vt, const char *font)
{
	int tty, mode;

	if (!vt_foreground())
		fatal_err("this kernel has no virtual terminals");
	vt = vt ?: console_find(fb) ?: vt_foreground();
	tty = vt_open(vt);
	if (!ioctl(tty, KDGETMODE, &mode) && mode == KD_GRAPHICS)
		fatal_err("a graphical program is using tty%u; name a free one, as in 'vfdctl console on 3'",
			  vt);

	if (!fbcon_is_bound())
		bind_fbcon(fb, vt, monitor() < 0 ? fb->panel->fb : monitor());

	/* The font comes first, since a monitor's may be taller than the panel. */
	vt_save(tty, vt, fb_of(fb, vt));
	vt_set_small_font(tty, vt, font);
	if (is_monochrome(fb))
		vt_halve_font(tty);
	map_vt(fb, vt, fb->panel->fb);
	if (is_monochrome(fb))
		vt_reset_attributes(tty, vt);
	vt_activate(tty, vt);
	vt_unblank();
	close(tty);
}

/* With @to < 0 the VT stays where it is. Returns the VT to bring forward, or 0. */
static unsigned int give_back(struct fbdev *fb, unsigned int vt, int to)
{
	struct vt_state *saved = vt_take_saved(vt);
	int tty;

	if (to >= 0)
		map_vt(fb, vt, saved && is_monitor(saved->fb) ? saved->fb : to);
	if (!saved)
		return 0;

	tty = vt_open(vt);
	vt_restore_font(tty, saved);
	if (is_monochrome(fb))
		vt_reset_attributes(tty, vt);
	close(tty);
	return vt == vt_foreground() && saved->foreground != vt ? saved->foreground : 0;
}

static void release(struct fbdev *fb)
{
	unsigned int forward = 0;
	int to = monitor();

	for (unsigned int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (fb_of(fb, vt) == fb->panel->fb)
			forward = give_back(fb, vt, to) ?: forward;
	if (forward)
		vt_activate(vt_open(forward), forward);
	if (to < 0 && write_line(fbcon(), "bind", "0"))
		sys_err("cannot detach the console");
}

void console_off(struct fbdev *fb)
{
	if (!console_find(fb))
		return;
	/* Afterwards no key would do this. */
	vt_unblank();
	release(fb);
	fbdev_clear(fb);
}

/* Before a picture goes up: a console would blink its cursor over it, or worse. */
void console_step_aside(struct fbdev *fb)
{
	if (console_find(fb) != vt_foreground() || !vt_foreground())
		return;
	if (geteuid()) {
		pr_warn("the console is on the panel and will draw over this; 'sudo vfdctl console off' removes it");
		return;
	}
	console_off(fb);
	pr_warn("took the console off the panel; 'vfdctl console on' brings it back");
}

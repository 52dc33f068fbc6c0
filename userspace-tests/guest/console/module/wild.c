// SPDX-License-Identifier: GPL-2.0
/*
 * Fill, copy and blit at random, in and far outside an fbdev, and compare it with
 * a model. These kernels' consoles never copy, and show no logo on a module's fbdev.
 */

#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/file.h>
#include <linux/module.h>
#include <linux/prandom.h>

static char *path;
static uint seed, rounds;
module_param(path, charp, 0);
module_param(seed, uint, 0);
module_param(rounds, uint, 0);

static struct rnd_state rng;
static bool was[256][256], lit[256][256];
static u32 width, height;

static u32 below(u32 limit)
{
	return prandom_u32_state(&rng) % limit;
}

static u32 place(u32 size)
{
	return below(8) ? below(2 * size) - size / 2 : prandom_u32_state(&rng);
}

static u32 extent(u32 size)
{
	return below(8) ? below(2 * size) : prandom_u32_state(&rng) / 2;
}

static bool within(s64 at, s32 start, u32 length)
{
	return at >= start && at < (s64)start + length;
}

static void fill(struct fb_info *info)
{
	struct fb_fillrect r = { place(width), place(height), extent(width), extent(height),
				 below(2), below(2) ? ROP_XOR : ROP_COPY };

	info->fbops->fb_fillrect(info, &r);
	for (u32 n = 0; n < width * height; n++) {
		u32 x = n % width, y = n / width;

		if (within(x, r.dx, r.width) && within(y, r.dy, r.height))
			lit[y][x] = r.color ^ (r.rop == ROP_XOR && lit[y][x]);
	}
}

static void copy(struct fb_info *info)
{
	struct fb_copyarea a = { place(width), place(height), extent(width), extent(height),
				 place(width), place(height) };

	info->fbops->fb_copyarea(info, &a);
	memcpy(was, lit, height * sizeof(*was));
	for (u32 n = 0; n < width * height; n++) {
		u32 x = n % width, y = n / width;
		s64 sx = (s64)x - (s32)a.dx + (s32)a.sx, sy = (s64)y - (s32)a.dy + (s32)a.sy;

		if (within(x, a.dx, a.width) && within(y, a.dy, a.height) &&
		    within(sx, 0, width) && within(sy, 0, height))
			lit[y][x] = was[sy][sx];
	}
}

static void blit(struct fb_info *info)
{
	struct fb_image i = { place(width), place(height), 1 + below(80), 1 + below(80), 1, 0,
			      below(2) ? 8 : 1 };
	u32 pitch = DIV_ROUND_UP(i.width * i.depth, 8);
	u8 *data = kmalloc(pitch * i.height, GFP_KERNEL | __GFP_NOFAIL);

	for (u32 n = 0; n < pitch * i.height; n++)
		data[n] = below(i.depth == 1 ? 256 : 2);
	i.data = data;

	info->fbops->fb_imageblit(info, &i);
	for (u32 n = 0; n < width * height; n++) {
		u32 x = n % width, y = n / width;
		u32 ix = x - i.dx, iy = y - i.dy;

		if (within(x, i.dx, i.width) && within(y, i.dy, i.height))
			lit[y][x] = i.depth == 1 ? data[iy * pitch + ix / 8] & (0x80 >> ix % 8) :
						   data[iy * pitch + ix];
	}
	kfree(data);
}

static bool matches(const struct fb_info *info)
{
	u32 bpp = info->var.bits_per_pixel;

	for (u32 n = 0; n < width * height; n++) {
		u32 x = n % width, y = n / width;
		u8 byte = info->screen_buffer[y * info->fix.line_length + x * bpp / 8];

		if (lit[y][x] != !!(byte & (0x80 >> x * bpp % 8)))
			return false;
	}

	return true;
}

static int __init wild_init(void)
{
	static void (*const operations[])(struct fb_info *) = { fill, copy, blit };
	static u16 levels[] = { 0, 0xffff };
	struct fb_cmap cmap = { .len = 2, .red = levels, .green = levels, .blue = levels };
	struct file *file = filp_open(path, O_RDWR, 0);
	struct fb_info *info;
	u32 round;

	if (IS_ERR(file))
		return PTR_ERR(file);

	info = file->private_data;
	width = info->var.xres_virtual;
	height = info->var.yres_virtual;
	prandom_seed_state(&rng, seed);

	console_lock();
	fb_set_cmap(&cmap, info);
	memset(info->screen_buffer, 0, info->screen_size);
	for (round = 0; round < rounds && matches(info); round++)
		operations[below(ARRAY_SIZE(operations))](info);
	console_unlock();
	fput(file);

	return round < rounds ? -EBADMSG : 0;
}
module_init(wild_init);

static void __exit wild_exit(void)
{
}
module_exit(wild_exit);

MODULE_DESCRIPTION("Random drawing on an fbdev");
MODULE_LICENSE("GPL");

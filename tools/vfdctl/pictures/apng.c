// SPDX-License-Identifier: GPL-2.0
/* Animated PNG, which gdk-pixbuf does not know: each frame is handed to it as a PNG of its own. */

#include <endian.h>
#include <zlib.h>

#include "pictures/bitmap.h"
#include "pictures/image.h"

#define IHDR_SIZE	13
#define SEQUENCE_SIZE	4

enum { DISPOSE_NONE, DISPOSE_CLEAR, DISPOSE_PREVIOUS };

struct chunk {
	__be32 length;
	char type[4];
	__u8 data[];
} __attribute__((packed));

/* An fcTL chunk's data. */
struct control {
	__be32 sequence, width, height, x, y;
	__be16 delay, delay_unit;
	__u8 dispose, blend;
} __attribute__((packed));

/**
 * struct player - how far an animation has got
 * @header: the IHDR chunk
 * @chunk: the next to read
 * @colours: the palette and transparency chunks, which each frame needs
 * @canvas: the frames so far
 * @restore: what replaces the last frame before the next is drawn, or NULL
 * @area: of the last frame
 */
struct player {
	const struct chunk *header, *chunk;
	GByteArray *colours;
	GdkPixbuf *canvas, *restore;
	struct box area;
};

static bool is(const struct chunk *chunk, const char *type)
{
	return !memcmp(chunk->type, type, sizeof(chunk->type));
}

static __be32 checksum(const char *type, const __u8 *data, size_t length)
{
	return htobe32(crc32(crc32(0, (const __u8 *)type, 4), data, length));
}

static void add_chunk(GByteArray *png, const char *type, const __u8 *data, size_t length)
{
	__be32 size = htobe32(length), sum = checksum(type, data, length);

	g_byte_array_append(png, (__u8 *)&size, sizeof(size));
	g_byte_array_append(png, (const __u8 *)type, 4);
	g_byte_array_append(png, data, length);
	g_byte_array_append(png, (__u8 *)&sum, sizeof(sum));
}

/* Goes on to the next fcTL or the end. The scan has seen to it that all up to IEND is there. */
static void read_chunks(const struct image *image, struct player *player, GByteArray *png)
{
	do {
		const struct chunk *chunk = player->chunk;
		size_t length = be32toh(chunk->length);
		__be32 sum = checksum(chunk->type, chunk->data, length);

		if (memcmp(chunk->data + length, &sum, sizeof(sum)))
			image_fail(image, false, "a chunk has a wrong checksum");
		if (is(chunk, "PLTE") || is(chunk, "tRNS"))
			add_chunk(player->colours, chunk->type, chunk->data, length);
		if (png && is(chunk, "IDAT"))
			add_chunk(png, "IDAT", chunk->data, length);
		if (png && is(chunk, "fdAT") && length > SEQUENCE_SIZE)
			add_chunk(png, "IDAT", chunk->data + SEQUENCE_SIZE, length - SEQUENCE_SIZE);
		player->chunk = (const void *)(chunk->data + length + sizeof(sum));
	} while (!is(player->chunk, "fcTL") && !is(player->chunk, "IEND"));
}

static struct player *start(struct image *image)
{
	struct player *player = zalloc(sizeof(*player));
	__be32 size[2];

	player->header = (const void *)(image->input->kept->data + strlen(PNG_SIGNATURE));
	if (!is(player->header, "IHDR") || be32toh(player->header->length) != IHDR_SIZE)
		image_fail(image, false, "it has no header");
	memcpy(size, player->header->data, sizeof(size));
	if (!size[0] || !size[1])
		image_fail(image, false, "it has no pixels");
	player->canvas = gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, be32toh(size[0]),
					be32toh(size[1]));
	if (!player->canvas)
		image_out_of_memory(image);
	gdk_pixbuf_fill(player->canvas, 0);
	player->colours = g_byte_array_new();
	player->chunk = player->header;
	read_chunks(image, player, NULL);
	if (is(player->chunk, "IEND"))
		image_fail(image, false, "its animation has no frames");
	return player;
}

static struct box area_of(const struct image *image, const struct player *player,
			  const struct control *control)
{
	__u64 x = be32toh(control->x), width = be32toh(control->width);
	__u64 y = be32toh(control->y), height = be32toh(control->height);

	if (!width || x + width > (__u64)gdk_pixbuf_get_width(player->canvas) ||
	    !height || y + height > (__u64)gdk_pixbuf_get_height(player->canvas))
		image_fail(image, false, "a frame lies outside the picture");
	return (struct box){ x, y, width, height };
}

static GdkPixbuf *decode(struct image *image, struct player *player, const struct control *control)
{
	GByteArray *png = g_byte_array_new();
	__u8 header[IHDR_SIZE];
	GdkPixbuf *frame;

	memcpy(header, player->header->data, IHDR_SIZE);
	memcpy(header, (const __u8 *)control + SEQUENCE_SIZE, 2 * sizeof(__be32));
	g_byte_array_append(png, (const __u8 *)PNG_SIGNATURE, strlen(PNG_SIGNATURE));
	add_chunk(png, "IHDR", header, IHDR_SIZE);
	g_byte_array_append(png, player->colours->data, player->colours->len);
	read_chunks(image, player, png);
	add_chunk(png, "IEND", header, 0);
	frame = image_decode(image, png);
	g_byte_array_unref(png);
	return frame;
}

static void draw(const struct image *image, struct player *player, const struct control *control,
		 const GdkPixbuf *frame)
{
	struct box a = player->area;
	GdkPixbuf *under = gdk_pixbuf_new_subpixbuf(player->canvas, a.x, a.y, a.width, a.height);

	if (control->dispose != DISPOSE_NONE) {
		player->restore = gdk_pixbuf_copy(under);
		if (!player->restore)
			image_out_of_memory(image);
		if (control->dispose == DISPOSE_CLEAR)
			gdk_pixbuf_fill(player->restore, 0);
	}
	if (!control->blend)
		gdk_pixbuf_fill(under, 0);
	gdk_pixbuf_composite(frame, under, 0, 0, a.width, a.height, 0, 0, 1, 1, GDK_INTERP_NEAREST,
			     255);
	g_object_unref(under);
}

bool image_read_apng(struct image *image)
{
	struct player *player = image->decoder ?: start(image);
	const struct control *control = (const void *)player->chunk->data;
	struct box a = player->area;
	GdkPixbuf *frame;

	image->decoder = player;
	if (is(player->chunk, "IEND"))
		return false;
	if (be32toh(player->chunk->length) != sizeof(*control))
		image_fail(image, false, "a chunk has an impossible length");
	image_check_count(image);

	if (player->restore)
		gdk_pixbuf_copy_area(player->restore, 0, 0, a.width, a.height, player->canvas, a.x,
				     a.y);
	g_clear_object(&player->restore);
	player->area = area_of(image, player, control);
	frame = decode(image, player, control);
	draw(image, player, control, frame);
	g_object_unref(frame);

	image_take(image, player->canvas);
	image->delay_ms = 1000 * be16toh(control->delay) / (be16toh(control->delay_unit) ?: 100);
	if (image->delay_ms < LEAST_DELAY_MS)
		image->delay_ms = USUAL_DELAY_MS;
	return true;
}

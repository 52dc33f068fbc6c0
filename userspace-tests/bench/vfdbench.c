// SPDX-License-Identifier: GPL-2.0
/*
 * The benchmark's half in the guest. Times are nanoseconds of the guest's clock.
 *
 *   vfdbench frames FILE.pbm...   a line of figures for each frame but a file's first
 *   vfdbench clients              "name value" lines on clients that stream or use mmap()
 */

#include <inttypes.h>
#include <sys/mman.h>

#include "bench_panel.h"

#define CHECK_PERIOD	"/sys/class/graphics/fb1/device/link_check_ms"
#define BRIGHTNESS	"/sys/class/backlight/vfd0/brightness"
#define TRIALS		40
#define NOISE_FRAMES	61
#define FLOODS		6
#define CELL		8

static struct frame noise[NOISE_FRAMES];

static void report(const char *name, uint64_t figure)
{
	printf("%s %" PRIu64 "\n", name, figure);
}

static void raise_to(uint64_t *most, uint64_t figure)
{
	if (figure > *most)
		*most = figure;
}

/* How often the driver's worker has gone to sleep. */
static uint64_t worker_sleeps(void)
{
	static char path[64];
	uint64_t sleeps = 0;
	char line[256];
	FILE *file;

	for (unsigned int pid = 1; !path[0] && pid < 10000; pid++) {
		snprintf(line, sizeof(line), "/proc/%u/comm", pid);
		file = fopen(line, "r");
		if (file && fgets(line, sizeof(line), file) && !strncmp(line, "vfd/", 4))
			snprintf(path, sizeof(path), "/proc/%u/status", pid);
		if (file)
			fclose(file);
	}

	file = must_open(path, "r");
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "voluntary_ctxt_switches: %" SCNu64, &sleeps) == 1)
			break;
	fclose(file);
	return sleeps;
}

/* The simulator counts what was still in the module's buffer only once the link has been quiet. */
static struct vfd_sim_status final_status(void)
{
	sleep_until(status().last_byte_ns + 21 * MS);
	return status();
}

static void measure_frame(const char *name, const struct frame *frame)
{
	uint64_t plan_us = value(STATS, "plan_us"), sleeps = worker_sleeps(), start;
	struct vfd_sim_status was = final_status(), is;

	put(SIM "control", "mark");
	start = now();
	draw(frame);
	wait_until_sent();
	expect_glass(frame);
	is = final_status();

	printf("%s %llu %llu %llu %llu %" PRIu64 " %" PRIu64, name, is.bytes - was.bytes,
	       is.link_ns - was.link_ns, is.least_ns - was.least_ns,
	       is.bytes == was.bytes ? 0 : is.last_byte_ns - start,
	       (value(STATS, "plan_us") - plan_us) * 1000, value(SIM "state", "blink_dots"));
	printf(" %llu %llu %" PRIu64 "\n",
	       is.picture_changed_ns > start ? is.picture_changed_ns - start : 0,
	       is.busy_ns - was.busy_ns, worker_sleeps() - sleeps);
}

static void measure_frames(char **paths)
{
	static struct frame frame;

	put(CHECK_PERIOD, "0");
	puts("file bytes link least latency plan blinks shown busy wakeups");
	for (; *paths; paths++) {
		FILE *file = must_open(*paths, "r");

		if (!read_frame(file, &frame))
			errx(1, "%s holds no picture", *paths);
		draw(&frame);
		wait_until_sent();
		while (read_frame(file, &frame))
			measure_frame(*paths, &frame);
		fclose(file);
	}
}

static uint64_t idle_ns(void)
{
	FILE *file = must_open("/proc/stat", "r");
	uint64_t ticks;

	if (fscanf(file, "cpu %*u %*u %*u %" SCNu64, &ticks) != 1)
		errx(1, "/proc/stat has no idle time");
	fclose(file);
	return ticks * 1000 * MS / sysconf(_SC_CLK_TCK);
}

/* Whole frames, each written as soon as the last has been sent. */
static void measure_stream(void)
{
	uint64_t start = now(), idle = idle_ns(), refresh_us = value(STATS, "refresh_us");
	struct vfd_sim_status was = status(), is;

	for (unsigned int n = 0; now() - start < 5000 * MS; n++) {
		draw(&noise[n % NOISE_FRAMES]);
		wait_until_sent();
	}
	is = status();

	report("stream", now() - start);
	report("stream_idle", idle_ns() - idle);
	report("stream_simulator", is.sim_cpu_ns - was.sim_cpu_ns +
				   is.spi_poll_ns - was.spi_poll_ns);
	report("stream_link", is.link_ns - was.link_ns);
	report("stream_upkeep", is.check_link_ns - was.check_link_ns +
				(value(STATS, "refresh_us") - refresh_us) * 1000);
}

/* The longest wait for a change of brightness, at random moments in such a stream. */
static void measure_brightness(void)
{
	uint64_t longest = 0;
	unsigned int n = 0;

	for (unsigned int trial = 0; trial < TRIALS; trial++) {
		uint64_t asked = now() + (20 + rand() % 50) * MS;

		while (now() < asked) {
			draw(&noise[n++ % NOISE_FRAMES]);
			sleep_until(now() + 5 * MS);
		}

		asked = now();
		put(BRIGHTNESS, trial % 2 ? "7" : "3");
		while (status().brightness != (trial % 2 ? 7 : 3)) {
			draw(&noise[n++ % NOISE_FRAMES]);
			sleep_until(now() + 5 * MS);
		}
		raise_to(&longest, status().brightness_changed_ns - asked);
	}
	wait_until_sent();
	report("brightness", longest);
}

/* Return the longest that any cell of the glass has gone unchanged, by now. */
static uint64_t watch_cells(uint64_t start)
{
	static uint64_t changed[64 / CELL][256 / CELL];
	static struct frame was, is;
	uint64_t time = now(), longest = 0;

	read_glass(&is);
	for (unsigned int i = 0; i < width * height; i++) {
		uint64_t *cell = &changed[i / width / CELL][i % width / CELL];

		raise_to(&longest, time - (*cell > start ? *cell : start));
		if (is.dot[i] != was.dot[i])
			*cell = time;
	}
	was = is;
	return longest;
}

/* Return the time of a whole frame, from write() until fsync() returns. */
static uint64_t time_frame(void)
{
	uint64_t start;

	draw(&noise[0]);
	wait_until_sent();
	start = now();
	draw(&noise[1]);
	wait_until_sent();

	return now() - start;
}

/* A new frame each millisecond, in floods that end at each stage of a frame on the link. */
static void measure_floods(void)
{
	uint64_t frame_ns = time_frame(), write = 0, starved = 0, settled = 0;
	static struct frame frame;
	unsigned int n = 0;

	for (unsigned int flood = 0; flood < FLOODS; flood++) {
		uint64_t start = now(), began = start;

		for (uint64_t at = 0; at < frame_ns * (2 * FLOODS + flood) / FLOODS; at += MS) {
			n++;
			memcpy(frame.dot, noise[n % NOISE_FRAMES].dot + n / NOISE_FRAMES,
			       frame_size());
			if (at % (5 * MS) == 0)
				raise_to(&starved, watch_cells(start));
			sleep_until(start + at);

			began = now();
			draw(&frame);
			raise_to(&write, now() - began);
		}
		wait_until_sent();
		expect_glass(&frame);
		raise_to(&settled, status().picture_changed_ns - began);
	}

	report("frame", frame_ns);
	report("flood_write", write);
	report("flood_starved", starved);
	report("flood_settled", settled);
}

static void measure_mmap(void)
{
	uint32_t *dots = mmap(NULL, frame_size(), PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	uint64_t longest = 0;

	if (dots == MAP_FAILED)
		err(1, "mmap");

	for (unsigned int trial = 0; trial < TRIALS; trial++) {
		uint64_t stored;

		put(SIM "control", "snap");
		sleep_until(now() + rand() % (10 * MS));
		stored = now();
		dots[rand() % (width * height)] ^= 0xffffff;
		sleep_until(stored + 100 * MS);
		if (!status().first_byte_ns)
			errx(1, "a store through mmap() sent nothing");
		raise_to(&longest, status().first_byte_ns - stored);
	}
	report("mmap", longest);
}

static void measure_unchanged(void)
{
	uint64_t bytes;

	draw(&noise[0]);
	wait_until_sent();
	bytes = status().bytes;
	for (unsigned int n = 0; n < 30; n++) {
		draw(&noise[0]);
		sleep_until(now() + 100 * MS);
	}
	report("unchanged_bytes", status().bytes - bytes);
}

static void measure_clients(void)
{
	for (unsigned int n = 0; n < NOISE_FRAMES; n++)
		for (unsigned int i = 0; i < sizeof(noise[n].dot) / sizeof(*noise[n].dot); i++)
			noise[n].dot[i] = rand() & 1 << 16 ? 0xffffff : 0;

	measure_stream();
	measure_brightness();

	/* The rest must see no bytes but the picture's. */
	put(CHECK_PERIOD, "0");
	measure_floods();
	measure_unchanged();
	measure_mmap();
	report("memory", value(STATS, "memory"));
}

int main(int argc, char **argv)
{
	open_panel();

	if (argc > 2 && !strcmp(argv[1], "frames"))
		measure_frames(argv + 2);
	else if (argc == 2 && !strcmp(argv[1], "clients"))
		measure_clients();
	else
		errx(2, "usage: vfdbench frames FILE.pbm... | clients");

	return 0;
}

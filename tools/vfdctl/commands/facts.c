// SPDX-License-Identifier: GPL-2.0
/* What the status screen says of this machine. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <time.h>
#include <unistd.h>

#include "commands/facts.h"
#include "util.h"

static const char *host(void)
{
	char name[HOST_NAME_MAX + 1] = "";

	gethostname(name, sizeof(name) - 1);
	return format("%.*s", (int)strcspn(name, "."), name);
}

/* The interface of the cheapest default route, or "". */
static const char *main_interface(void)
{
	char *table = read_file("/proc/net", "route", NULL), *line;
	unsigned int metric, mask, least = UINT_MAX;
	const char *best = "";
	char name[IF_NAMESIZE];

	while ((line = strsep(&table, "\n"))) {
		if (sscanf(line, "%15s %*x %*x %*x %*d %*d %u %x", name, &metric, &mask) == 3 &&
		    !mask && metric < least) {
			least = metric;
			best = format("%s", name);
		}
	}
	return best;
}

/* How likely an address is the one to reach this machine by; 0 for not at all. */
static int merit(const struct ifaddrs *entry, const char *main_name)
{
	const struct sockaddr_in6 *v6 = (void *)entry->ifa_addr;
	int is_main = !strcmp(entry->ifa_name, main_name);

	if (!entry->ifa_addr || (entry->ifa_flags & (IFF_LOOPBACK | IFF_RUNNING)) != IFF_RUNNING)
		return 0;
	if (entry->ifa_addr->sa_family == AF_INET)
		return 3 + is_main;
	if (entry->ifa_addr->sa_family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&v6->sin6_addr))
		return 1 + is_main;
	return 0;
}

static const char *address(void)
{
	const char *main_name = main_interface();
	const struct sockaddr *best = NULL;
	char text[INET6_ADDRSTRLEN];
	struct ifaddrs *all = NULL;
	int most = 0;

	getifaddrs(&all);
	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		if (merit(entry, main_name) > most) {
			most = merit(entry, main_name);
			best = entry->ifa_addr;
		}
	}
	if (!best)
		return "no network";
	if (best->sa_family == AF_INET)
		inet_ntop(AF_INET, &((struct sockaddr_in *)best)->sin_addr, text, sizeof(text));
	else
		inet_ntop(AF_INET6, &((struct sockaddr_in6 *)best)->sin6_addr, text, sizeof(text));
	return format("%s", text);
}

static const char *clock_text(time_t now, const char *form)
{
	char text[32];

	strftime(text, sizeof(text), form, localtime(&now));
	return format("%s", text);
}

/* In four characters, up to a load of 10,000. */
static const char *load(void)
{
	double average = atof(read_line("/proc", "loadavg"));

	return format("%.*f", (average < 9.995) + (average < 99.95), average);
}

/* The first sensor that answers, which on a Pi is the processor's. */
static const char *temperature(void)
{
	char **sensors = list_files("/sys/class",
				    "{thermal/thermal_zone*/temp,hwmon/hwmon*/temp1_input}");

	for (; *sensors; sensors++) {
		const char *thousandths = read_line("", *sensors);

		if (*thousandths)
			return format("%.0f°C", atof(thousandths) / 1000);
	}
	return "";
}

struct facts facts_gather(void)
{
	time_t now = time(NULL);

	return (struct facts){
		.host = host(),
		.address = address(),
		.time = clock_text(now, "%H:%M"),
		.date = clock_text(now, "%a %d %b"),
		.load = load(),
		.temperature = temperature(),
	};
}

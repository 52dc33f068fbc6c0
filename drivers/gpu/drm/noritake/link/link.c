// SPDX-License-Identifier: GPL-2.0
/* Opening a link; commands, questions and the checksum. */

#include <linux/cleanup.h>

#include "internal.h"

size_t nvfd_link_size(void)
{
	return sizeof(struct nvfd_link);
}

/* From here on, nvfd_link_receive() may be called. */
void nvfd_link_init(struct nvfd_link *link, const struct nvfd_link_config *config)
{
	link->config = *config;
	link->state.bus = config->bus->type;
	init_waitqueue_head(&link->wait);
	init_waitqueue_head(&link->fall_wait);
	spin_lock_init(&link->rx_lock);
	INIT_KFIFO(link->port);
}

static int nvfd_set_up(struct nvfd_link *link, const struct nvfd_line *line)
{
	const struct nvfd_link_config *config = &link->config;
	int ret;

	ret = config->bus->set_up(config->context, line, &link->timing);
	if (ret)
		return ret;

	link->state.line = *line;
	link->state.wire_ns = link->timing.wire_ns;
	link->state.wired = (config->reset_gpio ? DRM_NORITAKE_WIRED_RESET : 0) |
			    (config->busy_gpio ? DRM_NORITAKE_WIRED_BUSY : 0) |
			    (line->answers ? DRM_NORITAKE_WIRED_RETURN : 0) |
			    (line->packets ? DRM_NORITAKE_WIRED_PACKETS : 0);
	link->state.given_up &= link->state.wired;
	link->state.pace = 0;
	link->steady = 0;

	return 0;
}

int nvfd_link_open(struct nvfd_link *link)
{
	const struct nvfd_link_config *config = &link->config;
	int ret;

	if (config->bus->open) {
		ret = config->bus->open(config->context, &config->line);
		if (ret)
			return ret;
	}

	if (config->busy_gpio)
		nvfd_watch_busy(link);

	return nvfd_set_up(link, &config->line);
}

/* Change the settings; speed has to be earned anew. A bus that refuses keeps the old ones. */
int nvfd_link_set(struct nvfd_link *link, const struct nvfd_line *line)
{
	struct nvfd_line old = link->state.line;
	int ret;

	nvfd_link_drain(link);
	ret = nvfd_set_up(link, line);
	if (ret)
		nvfd_set_up(link, &old);

	return ret;
}

const struct nvfd_link_state *nvfd_link_state(const struct nvfd_link *link)
{
	return &link->state;
}

/* Do without some of DRM_NORITAKE_WIRED_*. */
void nvfd_link_give_up(struct nvfd_link *link, u32 wires)
{
	link->state.given_up |= wires & link->state.wired;

	if (wires & DRM_NORITAKE_WIRED_BUSY)
		link->state.pace &= ~DRM_NORITAKE_PACE_FOLLOWS;

	if (wires & DRM_NORITAKE_WIRED_RETURN) {
		nvfd_link_end_bursts(link);
		nvfd_forget_replies(link);
	}
}

void nvfd_link_trust(struct nvfd_link *link, u32 wires)
{
	link->state.given_up &= ~wires;
}

int nvfd_link_send(struct nvfd_link *link, const struct nvfd_cmd *cmd)
{
	for (unsigned int i = 0; i < cmd->len; i++)
		link->sum += cmd->byte[i];

	if (link->state.line.packets)
		return nvfd_send_packets(link, cmd);

	return nvfd_write(link, cmd->byte, cmd->busy_us, cmd->len);
}

/* Send @cmd, and fetch the @reply that it calls for into @value. */
int nvfd_link_ask(struct nvfd_link *link, const struct nvfd_cmd *cmd,
		  enum nvfd_reply reply, u8 *value)
{
	int ret;

	scoped_guard(spinlock_irq, &link->rx_lock) {
		link->parser.awaited = reply;
		link->parser.waited = 0;
		link->answer = NVFD_REPLY_NONE;
	}

	ret = nvfd_link_send(link, cmd);
	if (ret)
		return ret;

	if (link->state.line.packets)
		nvfd_wait_done(link);

	ret = nvfd_await(link, &link->answer);
	*value = link->value;

	return ret;
}

/* Without tags, a bus that nobody drives reads as an answer. */
static int nvfd_wrong_sum(const struct nvfd_link *link, u8 sum)
{
	if (READ_ONCE(link->parser.tagging) == NVFD_TAGS_ON)
		return -EILSEQ;

	return link->config.bus->read && nvfd_is_idle(sum) ? -ENODATA : -EBADMSG;
}

/*
 * @cmd asks for the checksum. The datasheets do not say whether it counts the
 * packets' own bytes, so either sum will do.
 */
int nvfd_link_verify(struct nvfd_link *link, const struct nvfd_cmd *cmd)
{
	u8 sum;
	int ret;

	ret = nvfd_link_ask(link, cmd, NVFD_REPLY_CHECKSUM, &sum);
	if (!ret && sum != link->sum && sum != link->wire_sum)
		ret = nvfd_wrong_sum(link, sum);

	if (!ret) {
		link->state.tagged = READ_ONCE(link->parser.tagging) == NVFD_TAGS_ON;
		link->state.lag = READ_ONCE(link->parser.lag);
	}

	nvfd_clear_sums(link);

	return ret;
}

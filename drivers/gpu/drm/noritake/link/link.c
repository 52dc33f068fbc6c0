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
	link->state.wired = (config->reset_gpio ? DRM_NORITAKE_WIRED_RESET : 0) |
			    (config->busy_gpio ? DRM_NORITAKE_WIRED_BUSY : 0) |
			    (config->line.answers ? DRM_NORITAKE_WIRED_RETURN : 0) |
			    (config->line.packets ? DRM_NORITAKE_WIRED_PACKETS : 0);
	init_waitqueue_head(&link->wait);
	spin_lock_init(&link->rx_lock);
	INIT_KFIFO(link->port);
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

	ret = config->bus->set_up(config->context, &config->line, &link->timing);
	link->state.wire_ns = link->timing.wire_ns;

	return ret;
}

const struct nvfd_link_state *nvfd_link_state(const struct nvfd_link *link)
{
	return &link->state;
}

int nvfd_link_send(struct nvfd_link *link, const struct nvfd_cmd *cmd)
{
	for (unsigned int i = 0; i < cmd->len; i++)
		link->sum += cmd->byte[i];

	if (link->config.line.packets)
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
		link->answer = NVFD_REPLY_NONE;
	}

	ret = nvfd_link_send(link, cmd);
	if (ret)
		return ret;

	nvfd_sleep_until(link->state.executed);
	ret = nvfd_await(link, &link->answer);
	*value = link->value;

	return ret;
}

/* Without tags, a bus that nobody drives reads as an answer. */
static int nvfd_wrong_sum(const struct nvfd_link *link, u8 sum)
{
	if (READ_ONCE(link->parser.tagging) == NVFD_TAGS_ON)
		return -EILSEQ;

	return link->config.bus->read && (sum == 0x00 || sum == 0xff) ? -ENODATA : -EBADMSG;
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

	nvfd_clear_sums(link);

	return ret;
}
